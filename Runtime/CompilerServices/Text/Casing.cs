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
