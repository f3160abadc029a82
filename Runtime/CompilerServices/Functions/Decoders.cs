namespace TransducerGen.CompilerServices;

/// <summary><c>fromhex</c>, <c>fromdec</c> and <c>fromutf8</c>.</summary>
internal static class Decoders
{
    private const int Replacement = 0xFFFD;
    private const int NoCharacter = 0x110000;
    private const int NoDigit = 16;

    // By character, up to the last hexadecimal digit.
    private static ReadOnlySpan<byte> Digits =>
    [
        16, 16, 16, 16, 16, 16, 16, 16, 16, 16, 16, 16, 16, 16, 16, 16,
        16, 16, 16, 16, 16, 16, 16, 16, 16, 16, 16, 16, 16, 16, 16, 16,
        16, 16, 16, 16, 16, 16, 16, 16, 16, 16, 16, 16, 16, 16, 16, 16,
        0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 16, 16, 16, 16, 16, 16,
        16, 10, 11, 12, 13, 14, 15, 16, 16, 16, 16, 16, 16, 16, 16, 16,
        16, 16, 16, 16, 16, 16, 16, 16, 16, 16, 16, 16, 16, 16, 16, 16,
        16, 10, 11, 12, 13, 14, 15, 16, 16, 16, 16, 16, 16, 16, 16, 16,
    ];

    /// <summary>The character with a number, or U+FFFD if the text is not the number of one.</summary>
    public static int Number<TUnit>(ref TUnit text, int length, int radix)
    {
        var value = length == 0 ? NoCharacter : 0;
        for (var at = 0; at < length && value < NoCharacter; at++)
        {
            var digit = DigitAt(ref text, at);
            value = digit < radix ? (value * radix) + digit : NoCharacter;
        }

        return value < NoCharacter ? value : Replacement;
    }

    /// <summary>Room that is enough for <see cref="PutUtf8"/>. At worst, two digits give the three bytes of U+FFFD.</summary>
    public static long MaxUtf8Length(int length) => 2L * length;

    /// <summary>Each longest start of a character that is not completed gives one U+FFFD, as does each byte that starts none.</summary>
    /// <returns>How much it has written.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int PutUtf8<TUnit>(ref TUnit text, int length, ref TUnit output)
    {
        // One escape of an ASCII character is the commonest text by far.
        if (length == 3 && DigitAt(ref text, 0) == NoDigit
            && DigitAt(ref text, 1) is < 8 and var first && DigitAt(ref text, 2) is < NoDigit and var second)
        {
            return Put.Unit(ref output, 0, (first << 4) | second);
        }

        return PutBytes(ref text, length, ref output);
    }

    private static int PutBytes<TUnit>(ref TUnit text, int length, ref TUnit output)
    {
        int written = 0, value = 0, missing = 0, least = 0, most = 0;
        for (var at = 0; at + 1 < length; at++)
        {
            if (DigitAt(ref text, at) is not (< NoDigit and var high) || DigitAt(ref text, at + 1) is not (< NoDigit and var low))
            {
                continue;
            }

            at++;
            var next = (high << 4) | low;
            if (missing > 0 && next >= least && next <= most)
            {
                (value, least, most) = ((value << 6) | (next & 0x3F), 0x80, 0xBF);
                written = --missing == 0 ? Put.CodePoint(ref output, written, value) : written;
                continue;
            }

            written = missing > 0 ? Put.CodePoint(ref output, written, Replacement) : written;
            missing = next switch { < 0xC2 => 0, < 0xE0 => 1, < 0xF0 => 2, < 0xF5 => 3, _ => 0 };
            if (missing == 0)
            {
                written = next < 0x80 ? Put.Unit(ref output, written, next) : Put.CodePoint(ref output, written, Replacement);
                continue;
            }

            // The second byte rules out overlong forms, surrogates and numbers past the last character.
            value = next & (0x3F >> missing);
            (least, most) = (next == 0xE0 ? 0xA0 : next == 0xF0 ? 0x90 : 0x80, next == 0xED ? 0x9F : next == 0xF4 ? 0x8F : 0xBF);
        }

        return missing > 0 ? Put.CodePoint(ref output, written, Replacement) : written;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int DigitAt<TUnit>(ref TUnit text, int at)
    {
        var unit = Units.At(ref text, at);
        return (uint)unit < (uint)Digits.Length ? Digits[unit] : NoDigit;
    }
}
