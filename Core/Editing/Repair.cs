using TransducerGen.Core.Syntax;

namespace TransducerGen.Core.Editing;

public enum RepairKind
{
    /// <summary>The text goes in place of the one range.</summary>
    Replace,

    /// <summary>The text is a directive, which goes last in the definition. The range is the end of that.</summary>
    AppendDirective,

    /// <summary>The text is a directive, which goes before the state that starts at the range.</summary>
    InsertDirective,

    /// <summary>The text is an option, which goes at each range, after a pattern.</summary>
    AddOption,
}

/// <summary>
/// A change to a definition's text that mends a finding. The code fixes spell it for a C# literal, and the language server takes its edits.
/// </summary>
public sealed record Repair(RepairKind Kind, string Text, EquatableArray<TextRange> Ranges = default)
{
    private const string AllowPeriodic = "allow periodic";

    /// <summary>The choices for <see cref="FindingKind.ReadingUnchosen"/>, without their ranges.</summary>
    public static IReadOnlyList<Repair> Readings { get; } =
        [.. Keywords.Readings.Select(option => new Repair(RepairKind.AddOption, option))];

    public string Title => (Kind, Text) switch
    {
        (RepairKind.Replace, _) => $"Change to '{Text}'",
        (RepairKind.AddOption, "codeunits") => "Read code units, as Regex does",
        (RepairKind.AddOption, _) => "Keep reading code points",
        _ => $"Add '{Text}'",
    };

    /// <param name="text">That which the finding's range is in.</param>
    public static IEnumerable<Repair> For(Finding finding, string text) => finding switch
    {
        { Kind: FindingKind.ReadingUnchosen } =>
            Readings.Select(reading => reading with { Ranges = [.. finding.OptionOffsets.Select(offset => new TextRange(offset, 0))] }),
        { Kind: FindingKind.Periodic } => Allowing(finding.Range.Start, text),
        { Replacement: { } replacement } => [new(RepairKind.Replace, replacement, [finding.Range])],
        _ => [],
    };

    /// <summary>Nothing need stand between a pattern and the next word, so an option may need a space after it too.</summary>
    public static string SpellOption(string option, char next) => char.IsLetter(next) ? $" {option} " : $" {option}";

    /// <summary>For a definition that is a whole file.</summary>
    public IEnumerable<TextEdit> EditsIn(string text) => Ranges.Select(range => new TextEdit(range, Kind switch
    {
        RepairKind.Replace => Text,
        RepairKind.AddOption => SpellOption(Text, range.End < text.Length ? text[range.End] : ' '),
        RepairKind.AppendDirective => text is [.., '\n' or '\r'] ? Text + LineEndOf(text) : LineEndOf(text) + Text,
        _ => IndentationAt(range.Start, text) is { } indentation ? Text + LineEndOf(text) + indentation : Text + "; ",
    }));

    // The directive belongs to a stage, and the end of the text is only in the last one.
    private static IEnumerable<Repair> Allowing(int offset, string text)
    {
        var index = SymbolIndex.Of(text, Limits.Default, CancellationToken.None);
        return index.FirstStateAt(offset) is not { } state ? []
            : state.Reach.End == text.Length ? [new(RepairKind.AppendDirective, AllowPeriodic, [new(text.Length, 0)])]
            : [new(RepairKind.InsertDirective, AllowPeriodic, [new(state.Extent.Start, 0)])];
    }

    private static string LineEndOf(string text) => text.Contains("\r\n") ? "\r\n" : "\n";

    /// <summary>Null unless the offset is the first place on its line that is not blank.</summary>
    private static string? IndentationAt(int offset, string text)
    {
        var before = text[(text[..offset].LastIndexOfAny(['\r', '\n']) + 1)..offset];
        return string.IsNullOrWhiteSpace(before) ? before : null;
    }
}
