namespace TransducerGen.CompilerServices;

/// <summary>Invariant case mapping of one code point, as the running platform does it.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Casing
{
    /// <summary>The upper or the lower case of an ASCII character.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int ChangeAscii(int value, bool toUpper) =>
        value ^ ((((value - (toUpper ? 'a' : 'A')) & 0xFF) - 26) >> 31 & 0x20);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static int Change(int value, bool toUpper) => value < 0x80 ? ChangeAscii(value, toUpper) : ChangeOther(value, toUpper);

#if NET
    /// <summary>
    /// Changes the ASCII characters with which a text starts, and gives their number. The output has room for the whole text.
    /// </summary>
    internal static int ChangeAscii<TUnit>(ref TUnit input, ref TUnit output, int length, bool toUpper)
    {
        int count;
        if (typeof(TUnit) == typeof(char))
        {
            var from = MemoryMarshal.CreateReadOnlySpan(ref Unsafe.As<TUnit, char>(ref input), length);
            var to = MemoryMarshal.CreateSpan(ref Unsafe.As<TUnit, char>(ref output), length);
            _ = toUpper ? System.Text.Ascii.ToUpper(from, to, out count) : System.Text.Ascii.ToLower(from, to, out count);
        }
        else
        {
            var from = MemoryMarshal.CreateReadOnlySpan(ref Unsafe.As<TUnit, byte>(ref input), length);
            var to = MemoryMarshal.CreateSpan(ref Unsafe.As<TUnit, byte>(ref output), length);
            _ = toUpper ? System.Text.Ascii.ToUpper(from, to, out count) : System.Text.Ascii.ToLower(from, to, out count);
        }

        return count;
    }

#endif
    private static int ChangeOther(int value, bool toUpper)
    {
        if (value > char.MaxValue)
        {
#if NET
            var rune = new System.Text.Rune(value);
            return (toUpper ? System.Text.Rune.ToUpperInvariant(rune) : System.Text.Rune.ToLowerInvariant(rune)).Value;
#else
            var text = char.ConvertFromUtf32(value);
            return char.ConvertToUtf32(toUpper ? text.ToUpperInvariant() : text.ToLowerInvariant(), 0);
#endif
        }

        // Threads that race here store the same answer.
        ref var known = ref Known.Cases[(2 * value) + (toUpper ? 1 : 0)];
        if (known == 0)
        {
            known = toUpper ? char.ToUpperInvariant((char)value) : char.ToLowerInvariant((char)value);
        }

        return known;
    }

    // The platform may call into ICU for each character, so its answers are kept.
    private static class Known
    {
        public static readonly char[] Cases = new char[2 * 0x10000];
    }
}
