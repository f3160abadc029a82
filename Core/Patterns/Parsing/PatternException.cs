namespace TransducerGen.Core.Patterns.Parsing;

/// <summary>Ends the reading of a pattern or a replacement at its first fault. The range is in the text being read.</summary>
internal sealed class PatternException(Finding finding) : Exception(finding.Message)
{
    public PatternException(FindingKind kind, TextRange range, string message)
        : this(new(kind, range, message))
    {
    }

    public Finding Finding => finding;
}
