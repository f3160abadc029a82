using Microsoft.CodeAnalysis.Text;
using TransducerGen.Core;
using TransducerGen.Core.Definitions;

namespace TransducerGen.Cli;

/// <summary>A definition that has been read from disk and checked.</summary>
/// <param name="Path">As the user wrote it.</param>
internal sealed record DefinitionFile(string Path, CheckedDefinition Checked, Limits Limits)
{
    /// <summary>Split into lines as the compiler splits it.</summary>
    public SourceText Text { get; } = SourceText.From(Checked.Source.Text);

    public ExitStatus Status => Checked.Findings.Any(finding => finding.Kind == FindingKind.File) ? ExitStatus.Unusable
        : Checked.HasErrors ? ExitStatus.Refused
        : ExitStatus.Done;

    /// <summary>Both counted from 1.</summary>
    public (int Line, int Column) StartOf(TextRange range)
    {
        var place = Text.Lines.GetLinePosition(range.Start);
        return (place.Line + 1, place.Character + 1);
    }
}
