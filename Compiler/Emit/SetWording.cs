using System.Collections.Concurrent;
using TransducerGen.Core.Syntax;
using TransducerGen.Core.Unicode;

namespace TransducerGen.Compiler.Emit;

/// <summary>What generated code calls a set of characters: as an identifier, and in a comment.</summary>
/// <param name="Name">Such as <c>WordOrHyphen</c>.</param>
/// <param name="Spelling">Such as <c>[\w\-]</c>.</param>
internal sealed record SetWording(string Name, string Spelling)
{
    private const int MostNamedParts = 4;
    private const int MostSpeltRanges = 40;
    private const int MostRemembered = 1_000;

    private static readonly string[] PunctuationNames = (
        "Blank Exclamation Quote Hash Dollar Percent Ampersand Apostrophe LeftParen RightParen Star Plus Comma Hyphen Dot Slash Colon Semicolon "
        + "Less Equals Greater Question At LeftBracket Backslash RightBracket Caret Underscore Backtick LeftBrace Bar RightBrace Tilde").Split(' ');

    private static readonly string Punctuation = string.Concat(Enumerable.Range(' ', 95).Select(unit => (char)unit).Where(unit => !char.IsLetterOrDigit(unit)));

    private static readonly (CodePointSet Set, string Name, string Spelling)[] Known =
    [
        (UnicodeTables.BoundaryWord, "WordPart", @"\w\u200C\u200D"),
        (UnicodeTables.Word, "Word", @"\w"),
        (UnicodeTables.Digit, "Digit", @"\d"),
        (UnicodeTables.Space, "Space", @"\s"),
        (CodePointSet.Ascii, "Ascii", @"\u0000-\u007F"),
        (CodePointSet.Range('a', 'z').Union(CodePointSet.Range('A', 'Z')), "AsciiLetter", "A-Za-z"),
    ];

    private static readonly ConcurrentDictionary<CodePointSet, SetWording> Remembered = new();

    public static SetWording Of(CodePointSet set) =>
        Remembered.TryGetValue(set, out var known) ? known : Remembered.Count < MostRemembered ? Remembered[set] = Describe(set) : Describe(set);

    private static SetWording Describe(CodePointSet set)
    {
        var isInverted = set.Contains(CodePointSet.MaxCodePoint);
        var listed = isInverted ? set.Complement() : set;
        var (rest, names, spellings) = (listed, new List<string>(), new List<string>());
        foreach (var (members, name, spelling) in Known)
        {
            if (rest.Overlaps(members.Max, members.Max) && members.Except(listed).IsEmpty)
            {
                rest = rest.Except(members);
                names.Add(name);
                spellings.Add(spelling);
            }
        }

        names.AddRange(rest.Ranges.Take(MostNamedParts + 1).Select(NameOf));
        var stem = string.Join("Or", names.Take(MostNamedParts)) + (names.Count > MostNamedParts ? "Etc" : "");
        if (listed.IsEmpty || rest.Ranges.Count > MostSpeltRanges)
        {
            var whole = listed.IsEmpty ? (isInverted ? @"[\s\S]" : @"[^\s\S]") : SourceSpelling.OfSet(set);
            return new(listed.IsEmpty ? (isInverted ? "Any" : "Nothing") : CategoriesIn(whole, isInverted), whole);
        }

        spellings.AddRange(rest.Ranges.Select(range => Spell(range.First) + (range.Last - range.First) switch
        {
            0 => "",
            1 => Spell(range.Last),
            _ => "-" + Spell(range.Last),
        }));
        var isBare = !isInverted && spellings is [@"\w" or @"\d" or @"\s"];
        return new((isInverted ? "Not" : "") + stem, isBare ? spellings[0] : $"[{(isInverted ? "^" : "")}{string.Concat(spellings)}]");
    }

    private static string CategoriesIn(string spelling, bool isInverted) =>
        (isInverted ? "NotCategory" : "Category") + string.Concat(spelling.Split('{').Skip(1).Take(MostNamedParts).Select(part => part.Split('}')[0]));

    private static string NameOf(CodePointRange range) => (range.Last - range.First) switch
    {
        0 => NameOf(range.First),
        1 => $"{NameOf(range.First)}Or{NameOf(range.Last)}",
        _ => (range.First, range.Last) switch
        {
            ('0', '9') => "AsciiDigit",
            ('a', 'z') => "AsciiLower",
            ('A', 'Z') => "AsciiUpper",
            _ => $"{NameOf(range.First)}To{NameOf(range.Last)}",
        },
    };

    private static string NameOf(int character) => character switch
    {
        '\t' => "Tab",
        '\n' => "LineFeed",
        '\r' => "Return",
        >= 'a' and <= 'z' => $"Small{(char)(character - 0x20)}",
        >= 'A' and <= 'Z' => $"Capital{(char)character}",
        >= '0' and <= '9' => $"Digit{(char)character}",
        >= ' ' and <= '~' => PunctuationNames[Punctuation.IndexOf((char)character)],
        _ => $"U{character:X4}",
    };

    private static string Spell(int character) => character switch
    {
        '\t' => @"\t",
        '\n' => @"\n",
        '\r' => @"\r",
        '\\' or '[' or ']' or '^' or '-' => $@"\{(char)character}",
        _ => CodePoints.ToText(character),
    };
}
