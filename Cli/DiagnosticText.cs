using System.Globalization;
using System.Text;
using TransducerGen.Core;

namespace TransducerGen.Cli;

/// <summary>A finding in MSBuild's format, then its source line and a caret.</summary>
internal static class DiagnosticText
{
    // Of a longer line, only this much on either side of the fault is shown.
    private const int Context = 100;

    public static string Of(DefinitionFile file, Finding finding)
    {
        var (line, column) = file.StartOf(finding.Range);
        var heading = $"{file.Path}({line},{column}): {Choice.NameOf(finding.Severity)} {finding.Id}: {finding.Message}\n";
        if (file.Checked.Source.Text.Length == 0)
        {
            return heading;
        }

        var span = file.Lines[line - 1];
        var start = Math.Min(finding.Range.Start, span.End);
        var end = Math.Min(Math.Min(finding.Range.End, span.End), start + Context);
        var before = Shown(Math.Max(span.Start, start - Context), start);
        var indent = string.Concat(before.EnumerateRunes().Select(rune => rune.Value == '\t' ? "\t" : new string(' ', WidthOf(rune))));
        var underline = "^".PadRight(Shown(start, end).EnumerateRunes().Sum(WidthOf), '~');
        return $"{heading}    {before}{Shown(start, Math.Min(span.End, start + Context))}\n    {indent}{underline}\n";

        string Shown(int from, int to) => WithoutControls(file.Checked.Source.Text[from..to]);
    }

    /// <summary>Text from a file must not be able to command the terminal.</summary>
    public static string WithoutControls(string text) => string.Concat(text.Select(c => char.IsControl(c) && c != '\t' ? '\uFFFD' : c));

    // The cells that a terminal gives a character: none to marks, two to East Asian scripts and emoji.
    private static int WidthOf(Rune rune) => rune.Value switch
    {
        _ when Rune.GetUnicodeCategory(rune) is UnicodeCategory.NonSpacingMark or UnicodeCategory.Format => 0,
        (>= 0x2E80 and <= 0xA4CF) or (>= 0xAC00 and <= 0xD7A3) or (>= 0xFF01 and <= 0xFF60) or (>= 0x1F300 and <= 0x3FFFF) => 2,
        _ => 1,
    };
}
