namespace TransducerGen.Core.Syntax;

/// <summary>Collects what is found while a definition is read.</summary>
internal sealed class FindingList
{
    // More errors than this mean that the text is no definition at all, and would only slow the editor.
    private const int MostErrors = 100;

    private readonly List<Finding> _findings = [];

    public int ErrorCount { get; private set; }

    public bool IsFull => ErrorCount >= MostErrors;

    public void Add(Finding finding)
    {
        if (!IsFull)
        {
            _findings.Add(finding);
            ErrorCount += finding.Severity == Severity.Error ? 1 : 0;
        }
    }

    public void AddSyntax(TextRange range, string message, string? replacement = null) => Add(new(FindingKind.Syntax, range, message, replacement));

    public EquatableArray<Finding> InTextOrder() => _findings.OrderBy(finding => finding.Range.Start).ToEquatableArray();
}
