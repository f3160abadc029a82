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
    public static int Number<TUnit>(ReadOnlySpan<TUnit> text, int radix)
        where TUnit : unmanaged
    {
        var value = text.IsEmpty ? NoCharacter : 0;
        for (var at = 0; at < text.Length && value < NoCharacter; at++)
        {
            var digit = DigitAt(text, at);
            value = digit < radix ? (value * radix) + digit : NoCharacter;
        }

        return value < NoCharacter ? value : Replacement;
    }

    /// <summary>Each longest start of a character that is not completed gives one U+FFFD, as does each byte that starts none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AppendUtf8<TUnit>(scoped ReadOnlySpan<TUnit> text, ref Output<TUnit> output)
        where TUnit : unmanaged
    {
        // One escape of an ASCII character is the commonest text by far.
        if (text.Length == 3 && DigitAt(text, 0) == NoDigit && DigitAt(text, 1) is < 8 and var first && DigitAt(text, 2) is < NoDigit and var second)
        {
            output.AppendCharacter((first << 4) | second);
        }
        else
        {
            AppendBytes(text, ref output);
        }
    }

    private static void AppendBytes<TUnit>(scoped ReadOnlySpan<TUnit> text, ref Output<TUnit> output)
        where TUnit : unmanaged
    {
        int value = 0, missing = 0, least = 0, most = 0;
        for (var at = 0; at + 1 < text.Length; at++)
        {
            if (DigitAt(text, at) is not (< NoDigit and var high) || DigitAt(text, at + 1) is not (< NoDigit and var low))
            {
                continue;
            }

            at++;
            var next = (high << 4) | low;
            if (missing > 0 && next >= least && next <= most)
            {
                (value, missing, least, most) = ((value << 6) | (next & 0x3F), missing - 1, 0x80, 0xBF);
            }
            else
            {
                if (missing > 0)
                {
                    output.AppendCharacter(Replacement);
                }

                missing = next switch { < 0xC2 => 0, < 0xE0 => 1, < 0xF0 => 2, < 0xF5 => 3, _ => 0 };
                value = missing > 0 ? next & (0x3F >> missing) : next < 0x80 ? next : Replacement;

                // The second byte rules out overlong forms, surrogates and numbers past the last character.
                (least, most) = (next == 0xE0 ? 0xA0 : next == 0xF0 ? 0x90 : 0x80, next == 0xED ? 0x9F : next == 0xF4 ? 0x8F : 0xBF);
            }

            if (missing == 0)
            {
                output.AppendCharacter(value);
            }
        }

        if (missing > 0)
        {
            output.AppendCharacter(Replacement);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int DigitAt<TUnit>(ReadOnlySpan<TUnit> text, int at)
        where TUnit : unmanaged
    {
        var unit = Units.At(ref MemoryMarshal.GetReference(text), at);
        return unit < Digits.Length ? Digits[unit] : NoDigit;
    }
}
