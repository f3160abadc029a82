using System.Globalization;
using TransducerGen.Core.Unicode;

namespace TransducerGen.Core.Syntax;

/// <summary>What a name is made of.</summary>
public static class Names
{
    // Beyond this length, names are cut in messages.
    private const int LongestShown = 64;

    private static readonly UnicodeCategory[] Letters =
    [
        UnicodeCategory.UppercaseLetter, UnicodeCategory.LowercaseLetter, UnicodeCategory.TitlecaseLetter,
        UnicodeCategory.ModifierLetter, UnicodeCategory.OtherLetter, UnicodeCategory.LetterNumber,
    ];

    private static readonly UnicodeCategory[] Continuations =
    [
        UnicodeCategory.DecimalDigitNumber, UnicodeCategory.ConnectorPunctuation,
        UnicodeCategory.NonSpacingMark, UnicodeCategory.SpacingCombiningMark,
    ];

    public static bool CanStart(char c) => c < 0x80 ? c is '_' or (>= 'a' and <= 'z') or (>= 'A' and <= 'Z') : IsIn(Letters, c);

    public static bool CanContinue(char c) => CanStart(c) || (c < 0x80 ? c is >= '0' and <= '9' : IsIn(Continuations, c));

    public static string Quote(string name) => $"'{Cut(name)}{(name.Length > LongestShown ? "..." : "")}'";

    /// <summary>Whether a word is the other one but for its case and a slip of the fingers.</summary>
    public static bool IsSlipFor(string word, string intended) =>
        Math.Abs(word.Length - intended.Length) <= 2 && EditDistance.Between(word, intended) <= intended.Length / 4;

    private static string Cut(string name) => name.Length > LongestShown ? name.Substring(0, LongestShown) : name;

    private static bool IsIn(UnicodeCategory[] categories, char c) =>
        categories.Any(category => UnicodeTables.Category(category).Contains(c));
}
