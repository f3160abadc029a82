namespace TransducerGen.Core.Unicode;

/// <param name="Spelling">As a member of a character class.</param>
public sealed record KnownSet(CodePointSet Members, string Name, string Spelling);

/// <summary>Names sets of characters for identifiers: <c>Digit</c>, <c>QuoteOrComma</c>, <c>NotLineFeed</c>.</summary>
public static class SetNames
{
    public const int MostParts = 4;

    private static readonly string[] PunctuationNames = (
        "Blank Exclamation Quote Hash Dollar Percent Ampersand Apostrophe LeftParen RightParen Star Plus Comma Hyphen Dot Slash "
        + "Colon Semicolon Less Equals Greater Question At LeftBracket Backslash RightBracket Caret Underscore Backtick "
        + "LeftBrace Bar RightBrace Tilde").Split(' ');

    private static readonly string Punctuation =
        string.Concat(Enumerable.Range(' ', 95).Select(unit => (char)unit).Where(unit => !char.IsLetterOrDigit(unit)));

    private static readonly KnownSet[] Known =
    [
        new(UnicodeTables.BoundaryWord, "WordPart", @"\w\u200C\u200D"),
        new(UnicodeTables.Word, "Word", @"\w"),
        new(UnicodeTables.Digit, "Digit", @"\d"),
        new(UnicodeTables.Space, "Space", @"\s"),
        new(CodePointSet.Ascii, "Ascii", @"\u0000-\u007F"),
        new(CodePointSet.Range('a', 'z').Union(CodePointSet.Range('A', 'Z')), "AsciiLetter", "A-Za-z"),
    ];

    /// <summary>Two sets may get the same name.</summary>
    public static string Of(CodePointSet set)
    {
        var (isInverted, known, rest) = Split(set);
        List<string> names = [.. known.Select(part => part.Name), .. rest.Ranges.Take(MostParts + 1).Select(NameOf)];
        var stem = string.Join("Or", names.Take(MostParts)) + (names.Count > MostParts ? "Etc" : "");
        return names is [] ? (isInverted ? "Any" : "Nothing") : isInverted ? "Not" + stem : stem;
    }

    /// <summary>A word for a text: <c>Status</c> for <c>{"status":</c>, and <c>CommaBlank</c> for one without letters.</summary>
    public static string OfText(string text)
    {
        var letters = string.Concat(text.Where(unit => unit < 128 && char.IsLetter(unit)).Take(20));
        return letters.Length > 0
            ? char.ToUpperInvariant(letters[0]) + letters[1..]
            : string.Concat(CodePoints.Of(text).Take(MostParts).Select(NameOf));
    }

    /// <summary>The set, or its complement if that is more natural, as known sets and the members that are left.</summary>
    public static (bool IsInverted, IReadOnlyList<KnownSet> Known, CodePointSet Others) Split(CodePointSet set)
    {
        var isInverted = set.Contains(CodePointSet.MaxCodePoint);
        var listed = isInverted ? set.Complement() : set;
        var (parts, rest) = (new List<KnownSet>(), listed);
        foreach (var known in Known)
        {
            if (rest.Contains(known.Members.Max) && known.Members.Except(listed).IsEmpty)
            {
                rest = rest.Except(known.Members);
                parts.Add(known);
            }
        }

        return (isInverted, parts, rest);
    }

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
}
