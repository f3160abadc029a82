using System.Globalization;

namespace TransducerGen.Core.Unicode;

/// <summary>.NET 10's character data, so that every compiler host generates the same code.</summary>
public static class UnicodeTables
{
    private static readonly CodePointSet[] Categories = ReadCategories();
    private static readonly Dictionary<int, int> Upper = ReadMapping(UnicodeData.Upper);
    private static readonly Dictionary<int, int> Lower = ReadMapping(UnicodeData.Lower);

    // Following it from a character visits all that RegexOptions.IgnoreCase takes for the same, and comes back.
    private static readonly Dictionary<int, int> NextEquivalent = ReadMapping(UnicodeData.NextEquivalent);

    /// <summary><c>\d</c></summary>
    public static CodePointSet Digit { get; } = Category(UnicodeCategory.DecimalDigitNumber);

    /// <summary><c>\w</c></summary>
    public static CodePointSet Word { get; } = CategoriesOf(
        UnicodeCategory.UppercaseLetter, UnicodeCategory.LowercaseLetter, UnicodeCategory.TitlecaseLetter, UnicodeCategory.ModifierLetter,
        UnicodeCategory.OtherLetter, UnicodeCategory.NonSpacingMark, UnicodeCategory.DecimalDigitNumber,
        UnicodeCategory.ConnectorPunctuation);

    /// <summary>What <c>\b</c> takes for part of a word: <c>\w</c> and the two zero-width joiners.</summary>
    public static CodePointSet BoundaryWord { get; } = Word.Union(CodePointSet.Range(0x200C, 0x200D));

    /// <summary><c>\s</c></summary>
    public static CodePointSet Space { get; } = CodePointSet.UnionOf([
        CategoriesOf(UnicodeCategory.SpaceSeparator, UnicodeCategory.LineSeparator, UnicodeCategory.ParagraphSeparator),
        CodePointSet.Range('\t', '\r'),
        CodePointSet.Of(0x85)]);

    internal static CodePointSet ChangedByUpper => CodePointSet.FromCodePoints(Upper.Keys);

    internal static CodePointSet ChangedByLower => CodePointSet.FromCodePoints(Lower.Keys);

    public static CodePointSet Category(UnicodeCategory category) => Categories[(int)category];

    public static int ToUpper(int codePoint) => Upper.TryGetValue(codePoint, out var upper) ? upper : codePoint;

    public static int ToLower(int codePoint) => Lower.TryGetValue(codePoint, out var lower) ? lower : codePoint;

    /// <summary>The block with a name such as IsGreek; null if there is none.</summary>
    public static CodePointSet? Block(string name) =>
        Entries(UnicodeData.Blocks).FirstOrDefault(fields => fields[0] == name) is [_, var first, var last]
            ? CodePointSet.Range(Hex(first), Hex(last))
            : null;

    /// <summary>The least of the characters that a case-insensitive regular expression takes for the same as this one.</summary>
    public static int Fold(int codePoint)
    {
        var least = codePoint;
        for (var other = codePoint; NextEquivalent.TryGetValue(other, out other) && other != codePoint;)
        {
            least = Math.Min(least, other);
        }

        return least;
    }

    /// <summary>Adds what an invariant, case-insensitive regular expression takes for the same as a member.</summary>
    public static CodePointSet WithCaseEquivalents(CodePointSet set)
    {
        var added = new List<int>();
        var cased = set.Count < NextEquivalent.Count
            ? set.CodePoints.Where(NextEquivalent.ContainsKey)
            : NextEquivalent.Keys.Where(set.Contains);
        foreach (var member in cased)
        {
            for (var other = NextEquivalent[member]; !set.Contains(other); other = NextEquivalent[other])
            {
                added.Add(other);
            }
        }

        return set.Union(CodePointSet.FromCodePoints(added));
    }

    private static CodePointSet CategoriesOf(params UnicodeCategory[] categories) => CodePointSet.UnionOf(categories.Select(Category));

    // Each entry is first:category, and holds up to the next one.
    private static CodePointSet[] ReadCategories()
    {
        var ranges = Enumerable.Range(0, (int)UnicodeCategory.OtherNotAssigned + 1).Select(_ => new List<CodePointRange>()).ToArray();
        var entries = Entries(UnicodeData.Categories).ToList();
        for (var i = 0; i < entries.Count; i++)
        {
            var last = i + 1 < entries.Count ? Hex(entries[i + 1][0]) - 1 : CodePointSet.MaxCodePoint;
            ranges[Hex(entries[i][1])].Add(new(Hex(entries[i][0]), last));
        }

        return [.. ranges.Select(CodePointSet.FromRanges)];
    }

    // Each entry is first:image:count:step, for evenly spaced characters that all move by the same distance.
    private static Dictionary<int, int> ReadMapping(string table)
    {
        var mapping = new Dictionary<int, int>();
        foreach (var fields in Entries(table))
        {
            int first = Hex(fields[0]), image = Hex(fields[1]), count = Hex(fields[2]), step = Hex(fields[3]);
            for (var offset = 0; offset < count * step; offset += step)
            {
                mapping[first + offset] = image + offset;
            }
        }

        return mapping;
    }

    private static IEnumerable<string[]> Entries(string table) =>
        table.Split([' ', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries).Select(entry => entry.Split(':'));

    private static int Hex(string digits) => Convert.ToInt32(digits, 16);
}
