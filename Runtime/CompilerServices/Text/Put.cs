#if NET
using System.Runtime.Intrinsics;
#endif

namespace TransducerGen.CompilerServices;

/// <summary>Writes to the output and returns how much of it is then filled. The caller has checked the room.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static partial class Put
{
    /// <summary>The room that <see cref="Slice"/> and <see cref="RepeatedUnit"/> need beyond the text itself.</summary>
    public const int Slack = 32;

    /// <summary>One code unit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Unit<TUnit>(ref TUnit output, int written, int unit)
    {
        if (typeof(TUnit) == typeof(byte))
        {
            Units.Bytes(ref output, written) = (byte)unit;
        }
        else
        {
            Unsafe.As<TUnit, char>(ref Units.Add(ref output, written)) = (char)unit;
        }

        return written + 1;
    }

    /// <summary>A literal of 2 to 16 ASCII characters. The JIT knows them, and so stores constants.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Ascii<TUnit>(ref TUnit output, int written, string text)
    {
        if (typeof(TUnit) == typeof(char))
        {
            Copy.Fixed(ref Unsafe.As<char, TUnit>(ref Units.First(text)), ref Units.Add(ref output, written), text.Length);
        }
        else
        {
            Copy.Narrowed(text, ref Units.Bytes(ref output, written));
        }

        return written + text.Length;
    }

    /// <summary>The original code units of one character.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Character<TUnit>(ref TUnit output, int written, ref TUnit input, int position, int width)
    {
        do
        {
            Units.Add(ref output, written++) = Units.Add(ref input, position++);
        }
        while (--width > 0);
        return written;
    }

    /// <summary>A piece of the input. A short one is stored as whole vectors, which needs <see cref="Slack"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Slice<TUnit>(ref TUnit output, int written, ref TUnit input, int start, int end, int length)
    {
        if (end - start <= 4 * Slack && length - end >= Slack)
        {
            var done = 0;
            do
            {
                Copy.Fixed(ref Units.Add(ref input, start + done), ref Units.Add(ref output, written + done), Slack);
            }
            while ((done += Slack) < end - start);
            return written + (end - start);
        }

        return Exactly(ref output, written, ref input, start, end);
    }

    /// <summary>A piece of text whose length is a constant, so that the JIT unrolls the copy.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Fixed<TUnit>(ref TUnit output, int written, ref TUnit input, int start, int count)
    {
        Copy.Fixed(ref Units.Add(ref input, start), ref Units.Add(ref output, written), count);
        return written + count;
    }

    /// <summary>One ASCII character, a number of times. A few are stored as one vector, which needs <see cref="Slack"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int RepeatedUnit<TUnit>(ref TUnit output, int written, int unit, long times)
    {
#if NET
        if (times <= 16 / Unsafe.SizeOf<TUnit>())
        {
            var repeated = typeof(TUnit) == typeof(byte) ? Vector128.Create((byte)unit) : Vector128.Create((ushort)unit).AsByte();
            repeated.StoreUnsafe(ref Units.Bytes(ref output, written));
            return written + (int)times;
        }
#endif
        return times == 0
            ? written
            : Repeated(ref output, Unit(ref output, written, unit), ref Units.Add(ref output, written), 1, times - 1);
    }

    /// <summary>A literal, a number of times.</summary>
    public static int Repeated<TUnit>(ref TUnit output, int written, ref TUnit text, int length, long times)
    {
        var end = written + (int)(length * times);
#if NET
        if (length == 1)
        {
            MemoryMarshal.CreateSpan(ref Units.Add(ref output, written), end - written).Fill(text);
            return end;
        }
#endif
        var filled = times == 0 ? written : Exactly(ref output, written, ref text, 0, length);
        while (filled < end)
        {
            filled = Exactly(ref output, filled, ref output, written, written + Math.Min(filled - written, end - filled));
        }

        return end;
    }

    /// <summary>The <paramref name="count"/> units that end at <paramref name="last"/>, last first.</summary>
    public static int Reversed<TUnit>(ref TUnit output, int written, ref TUnit input, int last, int count)
    {
        Copy.Reversed(ref Units.Add(ref input, last + 1 - count), ref Units.Add(ref output, written), count);
        return written + count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static int Exactly<TUnit>(ref TUnit output, int written, ref TUnit input, int start, int end)
    {
        Copy.Exactly(ref Units.Add(ref input, start), ref Units.Add(ref output, written), end - start);
        return written + (end - start);
    }

    /// <summary>A code point that is no surrogate, encoded.</summary>
    internal static int CodePoint<TUnit>(ref TUnit output, int written, int value)
    {
        if (value < (typeof(TUnit) == typeof(char) ? 0x10000 : 0x80))
        {
            return Unit(ref output, written, value);
        }

        if (typeof(TUnit) == typeof(char))
        {
            return Unit(ref output, Unit(ref output, written, 0xD7C0 + (value >> 10)), 0xDC00 | (value & 0x3FF));
        }

        for (var bytes = Utf8Bytes(value); bytes != 0; bytes >>= 8)
        {
            written = Unit(ref output, written, (int)(bytes & 0xFF));
        }

        return written;
    }

    /// <summary>The UTF-8 bytes of a code point, the first one lowest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static uint Utf8Bytes(int value) => (uint)value switch
    {
        < 0x80 and var v => v,
        < 0x800 and var v => 0x80C0 | (v >> 6) | ((v & 0x3F) << 8),
        < 0x10000 and var v => 0x8080E0 | (v >> 12) | (((v >> 6) & 0x3F) << 8) | ((v & 0x3F) << 16),
        var v => 0x808080F0 | (v >> 18) | (((v >> 12) & 0x3F) << 8) | (((v >> 6) & 0x3F) << 16) | ((v & 0x3F) << 24),
    };
}
