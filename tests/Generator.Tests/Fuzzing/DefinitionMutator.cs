using System.Text.RegularExpressions;

namespace TransducerGen.Generator.Tests.Fuzzing;

/// <summary>
/// Changes known definitions at random. Most changes put a token or a line in the place of one of its own kind,
/// so that the result often parses and reaches the later stages; the others break the syntax.
/// </summary>
internal sealed partial class DefinitionMutator(Random random)
{
    private static readonly string[] Rewrites =
    [
        "rewrite\nreplace @\"([0-9]{2})-(a|b+)\" with \"$2/$1\"\ntest \"12-a\" => \"a/12\"\n",
        "rewrite\nreplace @\"\\b(?<x>\\w)(\\w*)\" ignorecase with upper(\"${x}\") lower(\"$1\")\n"
            + "replace \"^a*?$\" multiline with \"$&$&\"\n",
    ];

    private static readonly string[] Examples = [.. Repository.ExampleNames.Select(Repository.Example), .. Rewrites];

    private static readonly string[][] Kinds =
    [
        ["sst", "twoway", "rewrite"],
        ["left", "stay", "right", ""],
        ["accept", "reject"],
        ["copyless", "aperiodic", "total", "bounded 1", "bounded 0", "bounded 2147483647"],
        ["it", "upper(it)", "lower(it)", "percent(it)", "hex(it, 4)", "dec(it)", "dec(it, 30)", "it it", "\"\""],
        ["=", "+="],
        ["fromhex", "fromdec", "fromutf8", "upper", "hex"],
    ];

    private static readonly string[] Guards =
    [
        "any", "end", "begin", "'a'", "'b'", "'😀'", @"'\uD800'", @"'\uFFFD'", @"'\0'", @"'\u2028'",
        "[a-c]", "[^a]", @"[\w-[a]]", @"[\p{Lu}\d]", @"[^\s\S]",
        @"[\u0080-\U0010FFFF]", @"[\uDC00-\uDFFF]", "[*/<&]", "'a' | end",
    ];

    private static readonly string[] Strings =
    [
        "\"\"", "\"ab\"", "\"é😀\"", @"""\uD83D""", @"""\uDE00""", "\"*/ </summary> &\"", "\"\u2028\u0085\"",
        "@\"\\\n#error\"\"\"", "\"{0}$1\"", "\"(a|b)*c?\"",
        $"\"{new string('x', 70)}\"",
    ];

    private static readonly string[] Names =
        ["class", "@state", "input", "Transform", "System", "var", "_", "then", "table", "Größe", "x", "X", "S0"];

    private static readonly string[] Noise =
    [
        "{", "}", "(", ")", "[", "]", "\"", "'", "@\"", "\"\"\"", "\\", ";", ",", "|", "->", "=>", "\n", "\r",
        "//", "#", "/*", "@", "“", "’", "\0", "\uFFFD", "\uD800", "\u2028",
        "99999999999", "state", "State", "registers", "let", "test", "require", "allow", "replace", "with", "emit",
        "then", "table", "function", "from", "otherwise", "reject \"m\"", "fromhex(", "codeunits",
    ];

    public string Next()
    {
        var text = Pick();
        for (var changes = random.Next(1, 5); changes > 0; changes--)
        {
            text = random.Next(20) switch
            {
                < 11 => ChangeToken(text, token => OfSameKind(token, text)),
                < 13 => ChangeLines(text),
                < 15 => Rename(text),
                15 => ChangeToken(text, token => $"{token} {token}"),
                16 => ChangeToken(text, _ => random.Next(2) == 0 ? "" : OneOf(Noise)),
                17 => text.Insert(random.Next(text.Length + 1), OneOf(Noise)),
                18 => text + OneOf(
                    ["\nrequire total", "\nrequire aperiodic", "\nrequire copyless", "\nlet g = 'a' | [b-d]", "\ntest \"abab\" => reject"]),
                _ => text[..random.Next(text.Length + 1)],
            };
        }

        return text;
    }

    [GeneratedRegex("""
        //.*|@?"(\\.|[^"\n])*"|'(\\.|[^'\n])+'|\[(\\.|[^]\n])+\]|\w+|->|=>|\+=|\S
        """)]
    private static partial Regex Token { get; }

    [GeneratedRegex(@"(?m)^(test|require) .*\n")]
    private static partial Regex Claim { get; }

    // A changed machine seldom keeps its tests and requirements, and one that fails them is not generated.
    private string Pick()
    {
        var text = random.Next(5) switch
        {
            0 => RandomChains.Next(random).Text,
            < 3 => OneOf(Examples),
            _ => OneOf(ConformanceMachine.All).Source,
        };
        return random.Next(4) == 0 ? text : Claim.Replace(text, "");
    }

    private string ChangeToken(string text, Func<string, string> change)
    {
        if (Token.Matches(text) is not { Count: > 0 } tokens)
        {
            return text;
        }

        var token = OneOf(tokens);
        return text[..token.Index] + change(token.Value) + text[(token.Index + token.Length)..];
    }

    private string OfSameKind(string token, string text) => token switch
    {
        ['"' or '@', ..] => OneOf(Strings),
        ['\'' or '[', ..] or "any" or "begin" or "end" => OneOf(Guards),
        _ when char.IsUpper(token[0]) => OneOf(NamesIn(text)),
        _ => Array.Find(Kinds, kind => kind.Contains(token)) is { } kind ? OneOf(kind) : token,
    };

    private string Rename(string text)
    {
        var (from, to) = (OneOf(NamesIn(text)), OneOf(Names));
        return Token.Replace(text, token => token.Value == from ? to : token.Value);
    }

    private string ChangeLines(string text)
    {
        var lines = text.Split('\n').ToList();
        var (place, other) = (random.Next(lines.Count), OneOf(random.Next(4) == 0 ? Pick().Split('\n') : [.. lines]));
        lines.RemoveRange(place, random.Next(2));
        lines.InsertRange(place, Enumerable.Repeat(other, random.Next(3)));
        return string.Join('\n', lines);
    }

    private static string[] NamesIn(string text) =>
        [.. Token.Matches(text).Select(token => token.Value).Where(token => char.IsUpper(token[0])).DefaultIfEmpty("X")];

    private T OneOf<T>(IReadOnlyList<T> choices) => choices[random.Next(choices.Count)];
}
