using System.Globalization;
using TransducerGen.Core.Machines;
using TransducerGen.Core.Unicode;

namespace TransducerGen.Core.Analysis;

/// <summary>A class of the alphabet, and the character that stands for it in a witness.</summary>
internal readonly record struct Letter(int Class, int Character)
{
    private static readonly CodePointSet HighSurrogates = CodePointSet.Range(0xD800, 0xDBFF);
    private static readonly CodePointSet LowSurrogates = CodePointSet.Range(0xDC00, 0xDFFF);

    // From the easiest to read and type to the hardest.
    private static readonly CodePointSet[] Preferred =
    [
        CodePointSet.Range('a', 'z'),
        CodePointSet.Range('A', 'Z'),
        CodePointSet.Range('0', '9'),
        CodePointSet.Range('!', '~').Except(CodePointSet.FromCodePoints(['"', '\\'])),
        CodePointSet.Range(' ', '~'),
        CodePointSet.Of('\n'),
        CodePointSet.FromCodePoints(['\t', '\r']),
        CodePointSet.Range('à', 'ö'),
        Categories(
            UnicodeCategory.LowercaseLetter, UnicodeCategory.UppercaseLetter,
            UnicodeCategory.OtherLetter, UnicodeCategory.DecimalDigitNumber),
        Categories(
            UnicodeCategory.OtherSymbol, UnicodeCategory.MathSymbol, UnicodeCategory.CurrencySymbol, UnicodeCategory.OtherPunctuation),
        HighSurrogates.Union(LowSurrogates).Complement(),
    ];

    public bool IsHighSurrogate => Character is >= 0xD800 and <= 0xDBFF;

    /// <summary>No input has one of these after a lone high surrogate: the two would be one character.</summary>
    public bool IsLowSurrogate => Character is >= 0xDC00 and <= 0xDFFF;

    /// <summary>
    /// A letter for each class, the most readable first, so that a breadth-first search meets the most readable of the shortest
    /// witnesses first. A class of nothing but surrogates gets one of each half that it has, as only one may suit its neighbours.
    /// </summary>
    public static Letter[] AllOf(Alphabet alphabet) =>
    [
        .. from index in Enumerable.Range(0, alphabet.Count)
           from choice in ChoicesIn(alphabet.Classes[index])
           orderby choice.Rank, choice.Character
           select new Letter(index, choice.Character),
    ];

    /// <summary>The most readable member of a set, with a rank that is lower the more readable it is.</summary>
    public static (int Rank, int Character) BestIn(CodePointSet set) => ChoicesIn(set).First();

    private static IEnumerable<(int Rank, int Character)> ChoicesIn(CodePointSet set)
    {
        for (var rank = 0; rank < Preferred.Length; rank++)
        {
            if (set.Intersect(Preferred[rank]) is { IsEmpty: false } common)
            {
                return [(rank, common.Min)];
            }
        }

        var halves = new[] { LowSurrogates, HighSurrogates }.Select(set.Intersect).Where(half => !half.IsEmpty);
        return halves.Select((half, i) => (Preferred.Length + i, half.Min));
    }

    private static CodePointSet Categories(params UnicodeCategory[] categories) =>
        CodePointSet.UnionOf(categories.Select(UnicodeTables.Category));
}
