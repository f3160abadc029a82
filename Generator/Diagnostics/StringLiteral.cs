using System.Globalization;
using Microsoft.CodeAnalysis.Text;

namespace TransducerGen.Generator.Diagnostics;

/// <summary>Relates the value of a well-formed C# string literal to its spelling.</summary>
public static class StringLiteral
{
    /// <summary>The offset in the spelling of each UTF-16 unit of the value, and last of the value's end.</summary>
    public static List<int> OffsetsOf(string spelling)
    {
        if (spelling[0] == '@')
        {
            return Verbatim(spelling);
        }

        if (!spelling.StartsWith("\"\"\"", StringComparison.Ordinal))
        {
            return Regular(spelling);
        }

        var quotes = spelling.TakeWhile(character => character == '"').Count();
        var lines = SourceText.From(spelling).Lines;
        return lines.Count == 1 ? [.. Enumerable.Range(quotes, spelling.Length - (2 * quotes) + 1)] : MultiLineRaw(lines, quotes);
    }

    private static List<int> Verbatim(string spelling)
    {
        List<int> offsets = [];
        for (var at = 2; at < spelling.Length; at += spelling[at] == '"' ? 2 : 1)
        {
            offsets.Add(at);
        }

        return offsets;
    }

    private static List<int> Regular(string spelling)
    {
        List<int> offsets = [];
        for (var at = 1; at < spelling.Length;)
        {
            offsets.Add(at);
            var length = spelling[at] != '\\' ? 1 : spelling[at + 1] switch
            {
                'u' => 6,
                'U' => 10,
                'x' => 2 + spelling.Substring(at + 2, Math.Min(4, spelling.Length - at - 2)).TakeWhile(Uri.IsHexDigit).Count(),
                _ => 2,
            };
            if (length == 10
                && int.Parse(spelling.Substring(at + 2, 8), NumberStyles.HexNumber, CultureInfo.InvariantCulture) > char.MaxValue)
            {
                offsets.Add(at);
            }

            at += length;
        }

        return offsets;
    }

    private static List<int> MultiLineRaw(TextLineCollection lines, int quotes)
    {
        List<int> offsets = [];
        var closing = lines.Count - 1;
        var indentation = lines[closing].Span.Length - quotes;
        for (var index = 1; index < closing; index++)
        {
            // A blank line may be shorter than the indentation. The last line break is not part of the value, and stands for its end.
            var line = lines[index];
            var start = Math.Min(line.Start + indentation, line.End);
            var end = index == closing - 1 ? line.End + 1 : line.EndIncludingLineBreak;
            offsets.AddRange(Enumerable.Range(start, end - start));
        }

        return offsets;
    }
}
