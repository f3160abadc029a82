using System.Globalization;
using System.Text;
using TransducerGen.Core.Machines;
using TransducerGen.Core.Unicode;

namespace TransducerGen.Core.Analysis.Lengths;

/// <summary>Some characters that take the same number of code units in the input.</summary>
/// <param name="Greatest">The one for which every function gives its longest text.</param>
internal readonly record struct CharacterSize(int Units, int Greatest);

/// <summary>Measures, in the code units of one encoding, the text that a word adds to its registers.</summary>
internal sealed class OutputMeasure
{
    private static readonly (CodePointSet Characters, int Units)[] Utf16Bands =
    [
        (CodePointSet.Range(0, 0xFFFF), 1),
        (CodePointSet.Range(0x10000, CodePointSet.MaxCodePoint), 2),
    ];

    private static readonly (CodePointSet Characters, int Units)[] Utf8Bands =
    [
        (CodePointSet.Ascii, 1),
        (CodePointSet.Of(0xFFFD), 1), // An ill-formed byte.
        (CodePointSet.Range(0x80, 0x7FF), 2),
        (CodePointSet.Range(0x800, 0xFFFF), 3),
        (CodePointSet.Range(0x10000, CodePointSet.MaxCodePoint), 4),
    ];

    private readonly bool _utf8;
    private readonly CharacterSize[][] _sizesOfClass;

    public OutputMeasure(Alphabet alphabet, bool utf8)
    {
        _utf8 = utf8;
        _sizesOfClass = [.. alphabet.Classes.Select(SizesInSet)];

        CharacterSize[] SizesInSet(CodePointSet set) =>
        [
            .. from band in utf8 ? Utf8Bands : Utf16Bands
               let common = set.Intersect(band.Characters)
               where !common.IsEmpty
               select new CharacterSize(band.Units, common.Max),
        ];
    }

    /// <summary>One size for each number of units that a character of these classes can take.</summary>
    public CharacterSize[] SizesIn(IEnumerable<int> classes) =>
    [
        .. from size in classes.SelectMany(index => _sizesOfClass[index])
           group size.Greatest by size.Units into alike
           select new CharacterSize(alike.Key, alike.Max()),
    ];

    /// <summary>The most that a word's literals and functions can give. Registers count as empty.</summary>
    /// <param name="size">Of the character under the head; left out on a marker.</param>
    public long LengthOf(Word word, CharacterSize size = default)
    {
        long length = 0;
        foreach (var item in word.Items)
        {
            length += item switch
            {
                LiteralItem literal => _utf8 ? Encoding.UTF8.GetByteCount(literal.Text) : literal.Text.Length,
                CharacterItem character => LengthOf(character, size),
                _ => 0,
            };
        }

        return length;
    }

    private int LengthOf(CharacterItem item, CharacterSize size) => item.Function switch
    {
        CharacterFunction.Hex => Math.Max(item.Digits, size.Greatest.ToString("X", CultureInfo.InvariantCulture).Length),
        CharacterFunction.Dec => Math.Max(item.Digits, size.Greatest.ToString(CultureInfo.InvariantCulture).Length),
        CharacterFunction.Percent => 3 * Encoding.UTF8.GetByteCount(CodePoints.ToText(size.Greatest)),

        // The only change of case that lengthens a character is from two bytes to three, as from U+023A to U+2C65.
        CharacterFunction.Upper or CharacterFunction.Lower when _utf8 && size.Units == 2 => 3,
        _ => size.Units,
    };
}
