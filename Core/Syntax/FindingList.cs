namespace TransducerGen.Core.Syntax;

/// <summary>Collects what is found while a definition is read.</summary>
internal sealed class FindingList
{
    // More errors, or more warnings, than this help nobody and would only slow the editor.
    private const int MostOfEach = 100;

    private readonly List<Finding> _findings = [];

    public int ErrorCount { get; private set; }

    public bool IsFull => ErrorCount >= MostOfEach;

    public void Add(Finding finding)
    {
        if (finding.Severity == Severity.Error ? !IsFull : _findings.Count - ErrorCount < MostOfEach)
        {
            _findings.Add(finding);
            ErrorCount += finding.Severity == Severity.Error ? 1 : 0;
        }
    }

    public void AddSyntax(TextRange range, string message, string? replacement = null) => Add(new(FindingKind.Syntax, range, message, replacement));

    public EquatableArray<Finding> InTextOrder() => _findings.OrderBy(finding => finding.Range.Start).ToEquatableArray();
}
