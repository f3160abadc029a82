namespace TransducerGen.Core.Syntax;

/// <param name="Expected">Null for <c>reject</c>.</param>
public sealed record TestCase(string Input, string? Expected, TextRange Origin);
