namespace TransducerGen.CompilerServices;

/// <summary>The functions of <c>it</c>.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public enum Mapping
{
    /// <summary><c>it</c></summary>
    Identity,

    /// <summary><c>upper(it)</c></summary>
    Upper,

    /// <summary><c>lower(it)</c></summary>
    Lower,

    /// <summary><c>hex(it, n)</c></summary>
    Hex,

    /// <summary><c>dec(it, n)</c></summary>
    Dec,

    /// <summary><c>percent(it)</c></summary>
    Percent,
}

/// <summary>Writes functions of characters, in the manner of <see cref="Put"/>.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Mappings
{
    private static ReadOnlySpan<byte> Digits => "0123456789ABCDEF"u8;

    /// <summary>Room that is enough for a function of any text of <paramref name="length"/> code units, in either encoding.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long MaxLength(Mapping mapping, int digits, int length) => (long)length * mapping switch
    {
        Mapping.Identity => 1,
        Mapping.Upper or Mapping.Lower => 2,
        Mapping.Percent => 9,
        _ => Math.Max(digits, 5),
    };

    /// <summary>A function of each character of a piece of the input.</summary>
    /// <remarks>A register often holds one ASCII letter, whose case is then changed without a call.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int PutSlice<TUnit>(ref TUnit output, int written, Mapping mapping, int digits, ref TUnit input, int start, int end) =>
        mapping is Mapping.Upper or Mapping.Lower && end - start == 1 && Units.At(ref input, start) is < 0x80 and var unit
            ? Put.Unit(ref output, written, Casing.ChangeAscii(unit, mapping == Mapping.Upper))
            : PutEach(ref output, written, mapping, digits, ref input, start, end);

    private static int PutEach<TUnit>(ref TUnit output, int written, Mapping mapping, int digits, ref TUnit input, int start, int end)
    {
        while (start < end)
        {
#if NET
            if (mapping is Mapping.Upper or Mapping.Lower && end - start >= 8 && Units.At(ref input, start) < 0x80)
            {
                var count = Casing.ChangeAscii(
                    ref Units.Add(ref input, start), ref Units.Add(ref output, written), end - start, mapping == Mapping.Upper);
                (start, written) = (start + count, written + count);
                if (start == end)
                {
                    break;
                }
            }

#endif
            var character = Character.At(ref input, start, end);
            written = PutCharacter(ref output, written, mapping, digits, ref input, start, character);
            start += character.Width;
        }

        return written;
    }

    /// <summary>A function of the character at <paramref name="position"/>, which has been decoded already.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int PutCharacter<TUnit>(
        ref TUnit output, int written, Mapping mapping, int digits, ref TUnit input, int position, Character character)
    {
        if (mapping == Mapping.Percent)
        {
            return PutPercent(ref output, written, character.Value);
        }

        if (mapping is Mapping.Hex or Mapping.Dec)
        {
            return PutNumber(ref output, written, (uint)character.Value, mapping == Mapping.Hex, digits);
        }

        var mapped = mapping == Mapping.Identity ? character.Value : Casing.Change(character.Value, mapping == Mapping.Upper);
        return mapped < 0x80 ? Put.Unit(ref output, written, mapped)
            : mapped == character.Value ? Put.Character(ref output, written, ref input, position, character.Width)
            : Put.CodePoint(ref output, written, mapped);
    }

    // Every escape but the last is stored as four units, the fourth of which the next overwrites.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int PutPercent<TUnit>(ref TUnit output, int written, int value)
    {
        ref var escapes = ref Units.First(Escapes<TUnit>.OfByte);
        var bytes = Put.Utf8Bytes((value & ~0x7FF) == 0xD800 ? 0xFFFD : value);
        for (; bytes > 0xFF; bytes >>= 8, written += 3)
        {
            Copy.Fixed(ref Units.Add(ref escapes, 4 * (byte)bytes), ref Units.Add(ref output, written), 4);
        }

        return Put.Fixed(ref output, written, ref escapes, 4 * (int)bytes, 3);
    }

    private static int PutNumber<TUnit>(ref TUnit output, int written, uint value, bool isHex, int digits)
    {
        var radix = isHex ? 16u : 10u;
        var needed = 1;
        for (var power = radix; power <= value; power *= radix)
        {
            needed++;
        }

        var end = written + Math.Max(needed, digits);
        for (var place = end - 1; place >= written; place--)
        {
            var rest = isHex ? value / 16 : value / 10;
            Put.Unit(ref output, place, Digits[(int)(value - (rest * radix))]);
            value = rest;
        }

        return end;
    }

    private static class Escapes<TUnit>
    {
        public static readonly TUnit[] OfByte = Spell();

        private static TUnit[] Spell()
        {
            var escapes = new TUnit[4 * 256];
            for (var value = 0; value < 256; value++)
            {
                PutNumber(ref escapes[0], Put.Unit(ref escapes[0], 4 * value, '%'), (uint)value, isHex: true, digits: 2);
            }

            return escapes;
        }
    }
}
