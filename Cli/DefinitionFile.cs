using TransducerGen.Core;
using TransducerGen.Core.Definitions;

namespace TransducerGen.Cli;

/// <summary>A definition that has been read from disk and checked.</summary>
/// <param name="Path">As the user wrote it.</param>
internal sealed record DefinitionFile(string Path, CheckedDefinition Checked, Limits Limits)
{
    private readonly Dictionary<string, DefinitionFile> _imported = [];

    public TextLines Lines { get; } = TextLines.OfCompiler(Checked.Source.Text);

    public ExitStatus Status => Checked.Findings.Any(finding => finding.Kind == FindingKind.File) ? ExitStatus.Unusable
        : Checked.HasErrors ? ExitStatus.Refused
        : ExitStatus.Done;

    /// <summary>The same with the path and the text of a file that it imports, for placing a range in that. Null gives itself.</summary>
    public DefinitionFile Imported(string? path)
    {
        if (path is null || _imported.ContainsKey(path))
        {
            return path is null ? this : _imported[path];
        }

        var text = ((SstSource)Checked.Source).Files.First(file => file.Path == path).Text;
        return _imported[path] = new(path, Checked with { Source = new SstSource(text) }, Limits);
    }

    /// <summary>Both counted from 1.</summary>
    public (int Line, int Column) StartOf(TextRange range)
    {
        var (line, column) = Lines.PlaceOf(range.Start);
        return (line + 1, column + 1);
    }
}
