namespace TransducerGen.CompilerServices;

/// <summary>A decoded character. A lone surrogate is itself; a byte outside well-formed UTF-8 is U+FFFD of width 1.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct Character
{
    private const int Replacement = 0xFFFD;

    // One field, so that the JIT keeps it in one machine register: the width above 24 bits of value.
    private readonly int _packed;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Character(int value, int width) => _packed = value | (width << 24);

    /// <summary>The code point.</summary>
    public int Value => _packed & 0xFFFFFF;

    /// <summary>The number of code units.</summary>
    public int Width => _packed >> 24;

    /// <summary>The character that starts at an offset.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Character At<TUnit>(ref TUnit text, int offset, int length)
    {
        var unit = Units.At(ref text, offset);
        if (typeof(TUnit) == typeof(char))
        {
            return (unit & 0xFC00) != 0xD800 ? new(unit, 1) : FromHighSurrogate(ref text, offset, length);
        }

        return unit < 0x80 ? new(unit, 1) : FromLeadByte(ref text, offset, length);
    }

    /// <summary>
    /// The last character of a stretch. It looks no further back, as in a stream the text before may come from elsewhere.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Character Last<TUnit>(ref TUnit text, int start, int end) =>
        At(ref text, StartOfLast(ref text, start, end), end);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int StartOfLast<TUnit>(ref TUnit text, int start, int end) => Continues<TUnit>(Units.At(ref text, end - 1))
        ? start + StartOf(ref Units.Add(ref text, start), end - start - 1, end - start)
        : end - 1;

    /// <summary>Where the character that covers an offset starts. A move to the left lands on a character's last unit.</summary>
    public static int StartOf<TUnit>(ref TUnit text, int offset, int length)
    {
        var start = offset;
        while (start > 0 && offset - start < 3 && Continues<TUnit>(Units.At(ref text, start)))
        {
            start--;
        }

        // A run of low surrogates or stray bytes can hold several characters, so walk forward to the one that covers the offset.
        for (int next; start < offset && (next = start + At(ref text, start, length).Width) <= offset;)
        {
            start = next;
        }

        return start;
    }

    /// <summary>How many of the first units of a text make whole characters.</summary>
    internal static int WholeLength<TUnit>(ref TUnit text, int count, int length) =>
        count < length && Units.At(ref text, count) >= 0x80 ? StartOf(ref text, count, length) : count;

    /// <summary>How many units at the end of a read may be the start of a character that the next read completes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static int CutLength<TUnit>(ReadOnlySpan<TUnit> text) =>
        text.IsEmpty || Units.At(ref MemoryMarshal.GetReference(text), text.Length - 1) < 0x80 ? 0 : CutLengthAboveAscii(text);

    private static int CutLengthAboveAscii<TUnit>(ReadOnlySpan<TUnit> text)
    {
        for (var taken = 1; taken <= Math.Min(typeof(TUnit) == typeof(char) ? 1 : 3, text.Length); taken++)
        {
            var unit = Units.At(ref MemoryMarshal.GetReference(text), text.Length - taken);
            if (!Continues<TUnit>(unit))
            {
                var promised = typeof(TUnit) == typeof(char) ? (char.IsHighSurrogate((char)unit) ? 2 : 1) : SequenceLength(unit);
                return promised > taken ? taken : 0;
            }
        }

        return 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Continues<TUnit>(int unit) => typeof(TUnit) == typeof(char) ? (unit & 0xFC00) == 0xDC00 : (unit & 0xC0) == 0x80;

    private static int SequenceLength(int lead) => lead switch { < 0xC2 => 1, < 0xE0 => 2, < 0xF0 => 3, < 0xF5 => 4, _ => 1 };

    private static Character FromHighSurrogate<TUnit>(ref TUnit text, int offset, int length)
    {
        var high = Units.At(ref text, offset);
        var low = offset + 1 < length ? Units.At(ref text, offset + 1) : 0;
        return Continues<char>(low) ? new(0x10000 + ((high & 0x3FF) << 10) + (low & 0x3FF), 2) : new(high, 1);
    }

    private static Character FromLeadByte<TUnit>(ref TUnit text, int offset, int length)
    {
        var lead = Units.At(ref text, offset);
        var left = length - offset;

        // With 0x80 flipped, a continuation byte is its six bits of payload, and any other byte is larger.
        var second = left > 1 ? Units.At(ref text, offset + 1) ^ 0x80 : 0xFF;
        if (lead < 0xE0)
        {
            return lead >= 0xC2 && second < 0x40 ? new(((lead & 0x1F) << 6) | second, 2) : new(Replacement, 1);
        }

        var third = left > 2 ? Units.At(ref text, offset + 2) ^ 0x80 : 0xFF;
        var value = ((lead & 0x0F) << 12) | (second << 6) | third;
        if (lead < 0xF0)
        {
            return (second | third) < 0x40 && value >= 0x800 && (value & 0xF800) != 0xD800 ? new(value, 3) : new(Replacement, 1);
        }

        var fourth = left > 3 ? Units.At(ref text, offset + 3) ^ 0x80 : 0xFF;
        value = (value << 6) | fourth;
        return (second | third | fourth) < 0x40 && value is >= 0x10000 and <= 0x10FFFF ? new(value, 4) : new(Replacement, 1);
    }
}
