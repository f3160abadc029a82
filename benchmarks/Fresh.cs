using System.Text.RegularExpressions;

namespace TransducerGen.Benchmarks;

/// <summary>
/// Everyday jobs that the planner was not tuned on, each beside its <c>Regex</c>. They show whether its rules are general.
/// </summary>
internal static partial class Fresh
{
    private static readonly string[] Rotated =
        [.. Enumerable.Range(0, 128).Select(value => $"{(char)((value | 0x20) < 'n' ? value + 13 : value - 13)}")];

    public static string Rot13Regex(string text) => Letter().Replace(text, match => Rotated[match.ValueSpan[0]]);

    public static string CsvToTsvRegex(string text) =>
        CommaOrQuoted().Replace(text, match => match.Length == 1 ? "\t" : match.Value[1..^1].Replace("\"\"", "\""));

    public static string TagsToSpacesRegex(string text) => Tags().Replace(text, " ");

    public static string AnonymizeHostsRegex(string text) => Host().Replace(text, "$1.0 ");

    public static string TitleCaseRegex(string text) => Initial().Replace(text, match => $"{char.ToUpperInvariant(match.ValueSpan[0])}");

    [GeneratedRegex("[A-Za-z]")]
    private static partial Regex Letter();

    [GeneratedRegex(",|(?:\"[^\"]*\")+")]
    private static partial Regex CommaOrQuoted();

    [GeneratedRegex("(?:<[^>]*>)+")]
    private static partial Regex Tags();

    [GeneratedRegex(@"(?m)^([^ \n]*)\.[^ .\n]* ")]
    private static partial Regex Host();

    [GeneratedRegex(@"(?<!\p{L})\p{Ll}")]
    private static partial Regex Initial();

    [Sst("""
        state Text {
            'a' { emit 'n' }; 'b' { emit 'o' }; 'c' { emit 'p' }; 'd' { emit 'q' }; 'e' { emit 'r' }; 'f' { emit 's' }; 'g' { emit 't' }
            'h' { emit 'u' }; 'i' { emit 'v' }; 'j' { emit 'w' }; 'k' { emit 'x' }; 'l' { emit 'y' }; 'm' { emit 'z' }; 'n' { emit 'a' }
            'o' { emit 'b' }; 'p' { emit 'c' }; 'q' { emit 'd' }; 'r' { emit 'e' }; 's' { emit 'f' }; 't' { emit 'g' }; 'u' { emit 'h' }
            'v' { emit 'i' }; 'w' { emit 'j' }; 'x' { emit 'k' }; 'y' { emit 'l' }; 'z' { emit 'm' }
            'A' { emit 'N' }; 'B' { emit 'O' }; 'C' { emit 'P' }; 'D' { emit 'Q' }; 'E' { emit 'R' }; 'F' { emit 'S' }; 'G' { emit 'T' }
            'H' { emit 'U' }; 'I' { emit 'V' }; 'J' { emit 'W' }; 'K' { emit 'X' }; 'L' { emit 'Y' }; 'M' { emit 'Z' }; 'N' { emit 'A' }
            'O' { emit 'B' }; 'P' { emit 'C' }; 'Q' { emit 'D' }; 'R' { emit 'E' }; 'S' { emit 'F' }; 'T' { emit 'G' }; 'U' { emit 'H' }
            'V' { emit 'I' }; 'W' { emit 'J' }; 'X' { emit 'K' }; 'Y' { emit 'L' }; 'Z' { emit 'M' }
            any { emit it }
            end -> accept
        }
        """)]
    public static partial class Rot13;

    [Sst("""
        allow periodic
        state Bare   { ',' { emit '\t' }; '"' -> Quoted; any { emit it }; end -> accept }
        state Quoted { '"' -> Closed; any { emit it } }
        state Closed { '"' { emit it } -> Quoted; ',' { emit '\t' } -> Bare; any { emit it } -> Bare; end -> accept }
        """)]
    public static partial class CsvToTsv;

    [Sst("""
        state Text     { '<' { emit ' ' } -> InTag; any { emit it }; end -> accept }
        state InTag    { '>' -> AfterTag; any }
        state AfterTag { '<' -> InTag; any { emit it } -> Text; end -> accept }
        """)]
    public static partial class TagsToSpaces;

    [Sst("""
        registers Part
        state InHost {
            '.'   { emit Part it; Part = "" }
            ' '   { emit "0 "; Part = "" } -> Rest
            [^\n] { Part += it }
            end   { emit Part } -> accept
        }
        state Rest { '\n' { emit it } -> InHost; any { emit it }; end -> accept }
        """)]
    public static partial class AnonymizeHosts;

    [Sst("""
        state Between { [\p{Ll}] { emit upper(it) } -> InWord; [\p{L}] { emit it } -> InWord; any { emit it }; end -> accept }
        state InWord  { [\p{L}] { emit it }; any { emit it } -> Between; end -> accept }
        """)]
    public static partial class TitleCase;
}
