using TransducerGen.Core;
using TransducerGen.Core.Editing;

namespace TransducerGen.Cli.LanguageServer;

/// <summary>Between offsets and the protocol's positions.</summary>
internal static class Positions
{
    /// <summary>A position past the end of its line, or of the text, stands for that end.</summary>
    public static int OffsetOf(this TextLines lines, Position position)
    {
        if (position.Line >= lines.Count)
        {
            return lines[lines.Count - 1].End;
        }

        var line = lines[Math.Max(position.Line, 0)];
        return line.Start + Math.Clamp(position.Character, 0, line.Length);
    }

    public static TextRange RangeOf(this TextLines lines, Span span)
    {
        var start = lines.OffsetOf(span.Start);
        return TextRange.Between(start, Math.Max(start, lines.OffsetOf(span.End)));
    }

    public static Span SpanOf(this TextLines lines, TextRange range) => new(lines.PositionOf(range.Start), lines.PositionOf(range.End));

    public static WorkspaceEdit ChangeOf(this Document document, IEnumerable<TextEdit> edits) =>
        new(new() { [document.Uri] = [.. edits.Select(edit => new Edit(document.Lines.SpanOf(edit.Range), edit.Text))] });

    // The protocol has no position between the halves of a CRLF.
    private static Position PositionOf(this TextLines lines, int offset)
    {
        var (line, column) = lines.PlaceOf(offset);
        return new(line, Math.Min(column, lines[line].Length));
    }
}
