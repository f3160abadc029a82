namespace TransducerGen.Core.Patterns.Parsing;

/// <summary>Ends the reading of a pattern or a replacement at its first fault. The range is in the text being read.</summary>
internal sealed class PatternException(FindingKind kind, TextRange range, string message) : Exception(message)
{
    public Finding Finding { get; } = new(kind, range, message);
}
