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
        Unsafe.CopyBlockUnaligned(ref Unsafe.As<TUnit, byte>(ref to), ref Unsafe.As<TUnit, byte>(ref from), (uint)count * (uint)Unsafe.SizeOf<TUnit>());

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
    private static void BothEnds<TUnit>(ref TUnit from, ref TUnit to, int count, int each)
    {
        Fixed(ref from, ref to, each);
        Fixed(ref Units.Add(ref from, count - each), ref Units.Add(ref to, count - each), each);
    }
}
