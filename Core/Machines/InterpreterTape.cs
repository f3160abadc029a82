using System.Globalization;
using System.Text;
using TransducerGen.Core.Unicode;

namespace TransducerGen.Core.Machines;

/// <summary>An input split into characters. Code units are held in strings for both encodings: in UTF-8, one byte to a char.</summary>
/// <remarks>
/// Where pairs are split, and where a decoder gives one, a half stays a surrogate in UTF-8 too,
/// until <see cref="BytesOf"/> sees what stands beside it.
/// </remarks>
internal sealed class InterpreterTape
{
    private const int Replacement = 0xFFFD;

    private readonly string _units;
    private readonly bool _isUtf8;
    private readonly bool _splitsPairs;
    private readonly List<(int CodePoint, int Offset)> _characters;

    private InterpreterTape(string units, bool isUtf8, bool splitsPairs)
    {
        (_units, _isUtf8, _splitsPairs, _characters) = (units, isUtf8, splitsPairs, new(units.Length));
        for (var offset = 0; offset < units.Length;)
        {
            var (codePoint, length) = isUtf8 ? DecodeUtf8(offset) : DecodeUtf16(offset);
            if (splitsPairs && codePoint > char.MaxValue)
            {
                _characters.AddRange(CodePoints.ToText(codePoint).Select((half, index) => ((int)half, offset + (index * length / 2))));
            }
            else
            {
                _characters.Add((codePoint, offset));
            }

            offset += length;
        }
    }

    public int Count => _characters.Count;

    public bool IsUtf8 => _isUtf8;

    public int this[int index] => _characters[index].CodePoint;

    public static InterpreterTape OfUtf16(string text, bool splitsPairs = false) => new(text, isUtf8: false, splitsPairs);

    public static InterpreterTape OfUtf8(byte[] bytes, bool splitsPairs = false) => new(UnitsOf(bytes), isUtf8: true, splitsPairs);

    /// <summary>A tape for the output of an earlier run.</summary>
    public static InterpreterTape OfUnits(string units, bool isUtf8, bool splitsPairs = false) =>
        isUtf8 ? OfUtf8(BytesOf(units), splitsPairs) : OfUtf16(units, splitsPairs);

    /// <summary>The bytes of an output in UTF-8. Two halves side by side are one character, and a half left alone is U+FFFD.</summary>
    public static byte[] BytesOf(string units) =>
        [.. CodePoints.Of(units).SelectMany(unit =>
            unit <= byte.MaxValue ? [(byte)unit] : Encoding.UTF8.GetBytes(CodePoints.ToText(unit)))];

    /// <summary>All its characters, as a string.</summary>
    public string Decode() => string.Concat(_characters.Select(character => CodePoints.ToText(character.CodePoint)));

    public int OffsetOf(int index) => index < Count ? _characters[index].Offset : _units.Length;

    /// <summary>The code units of some text. In UTF-8, a lone surrogate becomes U+FFFD.</summary>
    public string Encode(string text) =>
        !_isUtf8 ? text
        : _splitsPairs ? string.Concat(text.Select(unit =>
            char.IsSurrogate(unit) ? unit.ToString() : UnitsOf(Encoding.UTF8.GetBytes([unit]))))
        : UnitsOf(Encoding.UTF8.GetBytes(text));

    /// <summary>The code units that a function gives for one character of the input.</summary>
    public string Apply(CharacterItem item, int index)
    {
        var codePoint = this[index];
        return item.Function switch
        {
            CharacterFunction.Upper => Mapped(UnicodeTables.ToUpper(codePoint)),
            CharacterFunction.Lower => Mapped(UnicodeTables.ToLower(codePoint)),
            CharacterFunction.Hex => codePoint.ToString("X", CultureInfo.InvariantCulture).PadLeft(item.Digits, '0'),
            CharacterFunction.Dec => codePoint.ToString(CultureInfo.InvariantCulture).PadLeft(item.Digits, '0'),
            CharacterFunction.Percent =>
                string.Concat(Encoding.UTF8.GetBytes(CodePoints.ToText(codePoint))
                    .Select(unit => "%" + unit.ToString("X2", CultureInfo.InvariantCulture))),
            _ => Mapped(codePoint),
        };

        // To split pairs, UTF-8 is converted, and an ill-formed byte does not survive that.
        string Mapped(int result) => result == codePoint && !CodePoints.IsSurrogate(result) && !(_splitsPairs && result == Replacement)
            ? _units.Substring(OffsetOf(index), OffsetOf(index + 1) - OffsetOf(index))
            : Encode(CodePoints.ToText(result));
    }

    public static string UnitsOf(byte[] bytes) => new(Array.ConvertAll(bytes, unit => (char)unit));

    private (int CodePoint, int Length) DecodeUtf16(int offset)
    {
        var codePoint = CodePoints.At(_units, offset);
        return (codePoint, CodePoints.Utf16Length(codePoint));
    }

    private (int CodePoint, int Length) DecodeUtf8(int offset)
    {
        int lead = _units[offset];
        var (length, codePoint, least) = lead switch
        {
            < 0x80 => (1, lead, 0),
            >= 0xC0 and < 0xE0 => (2, lead & 0x1F, 0x80),
            >= 0xE0 and < 0xF0 => (3, lead & 0x0F, 0x800),
            >= 0xF0 and < 0xF8 => (4, lead & 0x07, 0x10000),
            _ => (1, Replacement, 0),
        };
        for (var next = offset + 1; next < offset + length; next++)
        {
            if (next == _units.Length || (_units[next] & 0xC0) != 0x80)
            {
                return (Replacement, 1);
            }

            codePoint = (codePoint << 6) | (_units[next] & 0x3F);
        }

        var isInvalid = codePoint < least || codePoint > CodePointSet.MaxCodePoint || CodePoints.IsSurrogate(codePoint);
        return isInvalid ? (Replacement, 1) : (codePoint, length);
    }
}
