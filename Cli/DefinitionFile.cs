using Microsoft.CodeAnalysis.Text;
using TransducerGen.Core;
using TransducerGen.Core.Definitions;

namespace TransducerGen.Cli;

/// <summary>A definition that has been read from disk and checked.</summary>
/// <param name="Path">As the user wrote it.</param>
internal sealed record DefinitionFile(string Path, CheckedDefinition Checked, Limits Limits)
{
    private readonly Dictionary<string, DefinitionFile> _imported = [];

    /// <summary>Split into lines as the compiler splits it.</summary>
    public SourceText Text { get; } = SourceText.From(Checked.Source.Text);

    public ExitStatus Status => Checked.Findings.Any(finding => finding.Kind == FindingKind.File) ? ExitStatus.Unusable
        : Checked.HasErrors ? ExitStatus.Refused
        : ExitStatus.Done;

    /// <summary>The same with the path and the text of a file that it imports, for placing a range in that. For null it is itself.</summary>
    public DefinitionFile Imported(string? path) =>
        path is null ? this
        : _imported.TryGetValue(path, out var known) ? known
        : _imported[path] = new(path, Checked with { Source = new SstSource(((SstSource)Checked.Source).Files.First(file => file.Path == path).Text) }, Limits);

    /// <summary>Both counted from 1.</summary>
    public (int Line, int Column) StartOf(TextRange range)
    {
        var place = Text.Lines.GetLinePosition(range.Start);
        return (place.Line + 1, place.Character + 1);
    }
}
