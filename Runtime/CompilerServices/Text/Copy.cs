#if NET
using System.Runtime.Intrinsics;
#endif

namespace TransducerGen.CompilerServices;

/// <summary>Copies code units between places that do not overlap.</summary>
internal static class Copy
{
    /// <summary>The count is a constant, so the JIT turns this into a few vector moves.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Fixed<TUnit>(ref TUnit from, ref TUnit to, int count) =>
        Unsafe.CopyBlockUnaligned(
            ref Unsafe.As<TUnit, byte>(ref to), ref Unsafe.As<TUnit, byte>(ref from), (uint)count * (uint)Unsafe.SizeOf<TUnit>());

    /// <summary>Any count. A short text takes two moves that overlap, which spares the call into the platform.</summary>
    [MethodImpl(Compilation.HotLoop)]
    public static void Exactly<TUnit>(ref TUnit from, ref TUnit to, int count)
    {
        if (count < 8)
        {
            for (var offset = 0; offset < count; offset++)
            {
                Units.Add(ref to, offset) = Units.Add(ref from, offset);
            }
        }
        else if (count <= 16)
        {
            BothEnds(ref from, ref to, count, 8);
        }
        else if (count <= 32)
        {
            BothEnds(ref from, ref to, count, 16);
        }
        else if (count <= 64)
        {
            BothEnds(ref from, ref to, count, 32);
        }
        else if (count <= 128)
        {
            BothEnds(ref from, ref to, count, 64);
        }
        else
        {
            Fixed(ref from, ref to, count);
        }
    }

    /// <summary>A constant of 2 to 16 ASCII characters, as bytes. The last move overlaps the one before.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Narrowed(string text, ref byte to)
    {
        if (text.Length < 4)
        {
            to = (byte)text[0];
            Unsafe.Add(ref to, 1) = (byte)text[1];
            Unsafe.Add(ref to, text.Length - 1) = (byte)text[text.Length - 1];
            return;
        }

        if (text.Length > 4)
        {
            NarrowFour(text, 0, ref to);
        }

        if (text.Length > 8)
        {
            NarrowFour(text, 4, ref to);
        }

        if (text.Length > 12)
        {
            NarrowFour(text, 8, ref to);
        }

        NarrowFour(text, text.Length - 4, ref to);
    }

    /// <summary>Last unit first.</summary>
    public static void Reversed<TUnit>(ref TUnit from, ref TUnit to, int count)
    {
        var done = 0;
#if NET
        for (var step = 16 / Unsafe.SizeOf<TUnit>(); Masks.IsAccelerated && count - done >= step; done += step)
        {
            var units = Vector128.LoadUnsafe(ref Units.Bytes(ref from, count - done - step));
            var reversed = typeof(TUnit) == typeof(byte)
                ? Vector128.Shuffle(units, Vector128.Create((byte)15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 0))
                : Vector128.Shuffle(units.AsUInt16(), Vector128.Create((ushort)7, 6, 5, 4, 3, 2, 1, 0)).AsByte();
            reversed.StoreUnsafe(ref Units.Bytes(ref to, done));
        }
#endif
        for (; done < count; done++)
        {
            Units.Add(ref to, done) = Units.Add(ref from, count - 1 - done);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void NarrowFour(string text, int start, ref byte to) => Unsafe.WriteUnaligned(
        ref Unsafe.Add(ref to, start),
        BitConverter.IsLittleEndian
            ? text[start] | (text[start + 1] << 8) | (text[start + 2] << 16) | (text[start + 3] << 24)
            : text[start + 3] | (text[start + 2] << 8) | (text[start + 1] << 16) | (text[start] << 24));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static void BothEnds<TUnit>(ref TUnit from, ref TUnit to, int count, int each)
    {
        Fixed(ref from, ref to, each);
        Fixed(ref Units.Add(ref from, count - each), ref Units.Add(ref to, count - each), each);
    }
}
