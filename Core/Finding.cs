namespace TransducerGen.Core;

/// <summary>What is wrong. Each value is the number of its diagnostic: 10 is TGEN010.</summary>
public enum FindingKind
{
    Syntax = 1,
    Name = 2,
    Host = 3,
    File = 4,
    TestFails = 5,
    Limit = 6,
    HiddenRuntime = 7,
    Unbounded = 10,
    BoundExceeded = 11,
    Periodic = 12,
    AperiodicityRequired = 13,
    AperiodicityUndecided = 14,
    NotTotal = 15,
    OutputFails = 16,
    RelationFails = 17,
    Unused = 20,
    Loops = 21,
    AcceptsNothing = 22,
    UnknownGroup = 23,
    UnsupportedPattern = 30,
    ReadingUnchosen = 31,
}

public enum Severity
{
    Info,
    Warning,
    Error,
}

/// <summary>One thing to tell the user about a definition.</summary>
/// <param name="Replacement">Text that mends the fault when it is put in place of <paramref name="Range"/>.</param>
public sealed record Finding(FindingKind Kind, TextRange Range, string Message, string? Replacement = null)
{
    /// <summary>For <see cref="FindingKind.ReadingUnchosen"/>, the offsets after the patterns, at which a reading can be written.</summary>
    public EquatableArray<int> OptionOffsets { get; init; }

    /// <summary>The path of the imported file that the range is in; null for the definition's own text.</summary>
    public string? File { get; init; }

    public string Id => IdOf(Kind);

    public Severity Severity => SeverityOf(Kind);

    public static EquatableArray<Finding> InTextOrder(IEnumerable<Finding> findings) =>
        [.. findings.OrderBy(finding => finding.File, StringComparer.Ordinal).ThenBy(finding => finding.Range.Start)];

    public static string IdOf(FindingKind kind) => FormattableString.Invariant($"TGEN{(int)kind:000}");

    public static Severity SeverityOf(FindingKind kind) => kind switch
    {
        FindingKind.HiddenRuntime => Severity.Warning,
        FindingKind.AperiodicityUndecided => Severity.Info,
        FindingKind.Periodic or FindingKind.Unused or FindingKind.Loops or FindingKind.AcceptsNothing => Severity.Warning,
        FindingKind.UnknownGroup or FindingKind.ReadingUnchosen => Severity.Warning,
        _ => Severity.Error,
    };
}
