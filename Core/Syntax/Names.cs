using System.Globalization;
using TransducerGen.Core.Unicode;

namespace TransducerGen.Core.Syntax;

/// <summary>What a name is made of, and which known name a misspelt one is nearest to.</summary>
public static class Names
{
    // Beyond this length, names are cut in messages and in comparisons, which take quadratic time.
    private const int LongestShown = 64;

    private static readonly UnicodeCategory[] Letters =
    [
        UnicodeCategory.UppercaseLetter, UnicodeCategory.LowercaseLetter, UnicodeCategory.TitlecaseLetter,
        UnicodeCategory.ModifierLetter, UnicodeCategory.OtherLetter, UnicodeCategory.LetterNumber,
    ];

    private static readonly UnicodeCategory[] Continuations =
    [
        UnicodeCategory.DecimalDigitNumber, UnicodeCategory.ConnectorPunctuation, UnicodeCategory.NonSpacingMark, UnicodeCategory.SpacingCombiningMark,
    ];

    public static bool CanStart(char c) => c < 0x80 ? c is '_' or (>= 'a' and <= 'z') or (>= 'A' and <= 'Z') : IsIn(Letters, c);

    public static bool CanContinue(char c) => CanStart(c) || (c < 0x80 ? c is >= '0' and <= '9' : IsIn(Continuations, c));

    public static string Quote(string name) => $"'{Cut(name)}{(name.Length > LongestShown ? "..." : "")}'";

    /// <summary>The first of the candidates that need the fewest edits; null if there is no candidate.</summary>
    public static string? Nearest(string name, IEnumerable<string> candidates, Budget budget)
    {
        (string? Name, int Distance) best = (null, int.MaxValue);
        foreach (var candidate in candidates)
        {
            budget.Spend(1 + (Cut(name).Length * Cut(candidate).Length / 2));
            var distance = Distance(name, candidate);
            best = distance < best.Distance ? (candidate, distance) : best;
        }

        return best.Name;
    }

    /// <summary>Whether a word is the other one but for its case and a slip of the fingers.</summary>
    public static bool IsSlipFor(string word, string intended) =>
        Math.Abs(word.Length - intended.Length) <= 2 && Distance(word, intended) <= intended.Length / 4;

    /// <summary>Counts insertions, deletions, substitutions and swaps of neighbours. Case is free.</summary>
    public static int Distance(string first, string second)
    {
        string a = Cut(first).ToUpperInvariant(), b = Cut(second).ToUpperInvariant();
        int[] older = new int[b.Length + 1], previous = [.. Enumerable.Range(0, b.Length + 1)], row = new int[b.Length + 1];
        for (var i = 1; i <= a.Length; i++)
        {
            row[0] = i;
            for (var j = 1; j <= b.Length; j++)
            {
                row[j] = Math.Min(Math.Min(previous[j], row[j - 1]) + 1, previous[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                {
                    row[j] = Math.Min(row[j], older[j - 2] + 1);
                }
            }

            (older, previous, row) = (previous, row, older);
        }

        return previous[b.Length];
    }

    private static string Cut(string name) => name.Length > LongestShown ? name.Substring(0, LongestShown) : name;

    private static bool IsIn(UnicodeCategory[] categories, char c) => categories.Any(category => UnicodeTables.Category(category).Contains(c));
}
