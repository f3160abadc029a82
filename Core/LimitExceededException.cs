namespace TransducerGen.Core;

/// <summary>A search passed its limit. The message names the limit and how to raise it, and becomes TGEN006.</summary>
public sealed class LimitExceededException(string message) : Exception(message);
