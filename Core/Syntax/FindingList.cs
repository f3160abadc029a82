namespace TransducerGen.Core.Syntax;

/// <summary>Collects what is found while a definition is read.</summary>
internal sealed class FindingList
{
    // More errors, or more warnings, than this help nobody and would only slow the editor.
    private const int MostOfEach = 100;

    private readonly List<Finding> _findings = [];
    private readonly List<TextRange> _unreliable = [];

    public int ErrorCount { get; private set; }

    public bool IsFull => ErrorCount >= MostOfEach;

    public void Add(Finding finding)
    {
        var hasRoom = finding.Severity == Severity.Error ? !IsFull : _findings.Count - ErrorCount < MostOfEach;
        if (hasRoom
            && !_findings.Contains(finding)
            && !_unreliable.Exists(range => finding.File is null && range.Start <= finding.Range.Start && finding.Range.Start < range.End))
        {
            _findings.Add(finding);
            ErrorCount += finding.Severity == Severity.Error ? 1 : 0;
        }
    }

    /// <summary>Drops later findings in a stretch whose tokens may be wrong because of a fault that has been reported.</summary>
    public void Distrust(TextRange range) => _unreliable.Add(range);

    /// <summary>For a fault that explains all the others.</summary>
    public void ReplaceAllWith(Finding error)
    {
        _findings.Clear();
        _findings.Add(error);
        ErrorCount = 1;
    }

    public void AddSyntax(TextRange range, string message, string? replacement = null) =>
        Add(new(FindingKind.Syntax, range, message, replacement));

    public EquatableArray<Finding> InTextOrder() => Finding.InTextOrder(_findings);
}
