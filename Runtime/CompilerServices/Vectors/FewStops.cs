#if NET
using System.Numerics;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
#endif

namespace TransducerGen.CompilerServices;

/// <summary>
/// Finds ASCII stops, other than U+0000, that differ in their low nibbles. They are given as 16 bytes in two constants: at each
/// nibble its stop, or else a value with another low nibble. A unit is then a stop exactly if it equals its own entry.
/// </summary>
internal static class FewStops
{
    public const int LeastForVectors = 8;

    /// <summary>The length of the run, for what a <see cref="Window"/> leaves: a tiny text, or a processor without AVX2.</summary>
    [MethodImpl(Compilation.HotLoop)]
    public static int Skip<TUnit>(ref TUnit units, int length, ulong low, ulong high)
    {
        var run = 0;
#if NET
        // The last groups of eight overlap those before them, where there was no stop.
        for (var last = length - LeastForVectors; Masks.IsAccelerated && last >= 0 && run < length;)
        {
            int first = Math.Min(run, last), second = Math.Min(run + 8, last);
            var block = Block128.Load(ref Units.Add(ref units, first), ref Units.Add(ref units, second));
            if (block.Few(Vector128.Create(low, high).AsByte()) is not 0 and var stops)
            {
                return first + BitOperations.TrailingZeroCount((stops & 0xFF) | (stops >> 8 << (second - first)));
            }

            run = second + 8;
        }
#endif

        for (; run < length; run++)
        {
            // Which half holds the entry is a coin toss, so it is chosen without a branch.
            var unit = Units.At(ref units, run);
            var half = low ^ ((low ^ high) & (ulong)-(long)((unit >> 3) & 1));
            if ((byte)(half >> (8 * unit)) == unit)
            {
                break;
            }
        }

        return run;
    }

    /// <summary>Copies the run, or as many whole characters of it as fit. It may write beyond them.</summary>
    [MethodImpl(Compilation.HotLoop)]
    public static int Copy<TUnit>(ref TUnit from, int length, ref TUnit to, int room, ulong low, ulong high)
    {
        var (copied, limit) = (0, Math.Min(room, length));
#if NET
        for (; Avx2.IsSupported && limit - copied >= Masks.Window; copied += Masks.Window)
        {
            ref var units = ref Units.Add(ref from, copied);
            Masks.Prefetch(ref units, Masks.PrefetchDistance);
            CompilerServices.Copy.Fixed(ref units, ref Units.Add(ref to, copied), Masks.Window);
            if (Among(Narrowed(ref units), Narrowed(ref Unsafe.Add(ref units, 32)), low, high) is not 0 and var stops)
            {
                return copied + BitOperations.TrailingZeroCount(stops);
            }
        }
#endif

        var run = copied + Skip(ref Units.Add(ref from, copied), limit - copied, low, high);
        Moves.Exactly(ref Units.Add(ref from, copied), ref Units.Add(ref to, copied), run - copied);
        return run < room ? run : Character.WholeLength(ref from, run, length);
    }

#if NET
    /// <summary>32 units, with AVX2. Packing makes 0 or 0xFF of a larger unit, and neither is a stop.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<byte> Narrowed<TUnit>(ref TUnit units)
    {
        ref var words = ref Unsafe.As<TUnit, short>(ref units);
        if (typeof(TUnit) == typeof(byte))
        {
            return Vector256.LoadUnsafe(ref words).AsByte();
        }

        // It works within lanes, which are then put in order.
        var packed = Avx2.PackUnsignedSaturate(Vector256.LoadUnsafe(ref words), Vector256.LoadUnsafe(ref words, 16));
        return Avx2.Permute4x64(packed.AsUInt64(), 0b11_01_10_00).AsByte();
    }

    /// <summary>The same near the end of an input of at least <see cref="LeastForVectors"/> units, with 0 for those past it.</summary>
    [MethodImpl(Compilation.HotLoop)]
    public static Vector256<byte> NarrowedRest<TUnit>(ref TUnit input, int start, int length)
    {
        var first = Sixteen(ref input, start, length);
        return length - start > 16 ? Vector256.Create(first, Sixteen(ref input, start + 16, length)) : first.ToVector256();

        // Two groups of eight are loaded from where they fit, and each unit is then moved to its lane.
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static Vector128<byte> Sixteen(ref TUnit input, int start, int length)
        {
            var last = length - LeastForVectors;
            int low = Math.Min(start, last), high = start < last - 8 ? start + 8 : last;
            var lanes = Vector128.Create(0x0706050403020100, 0x0F0E0D0C0B0A0908).AsByte();
            var moves = Vector128.Create((start - low) * 0x0101010101010101, (start + 8 - high) * 0x0101010101010101).AsByte();
            var arePast = Vector128.GreaterThanOrEqual(lanes, Vector128.Create((byte)Math.Min(16, length - start)));
            var loaded = Block128.Load(ref Units.Add(ref input, low), ref Units.Add(ref input, high));
            return Ssse3.Shuffle(loaded.Bytes, (lanes + moves) | arePast);
        }
    }

    /// <summary>The stops among 64 narrowed units. Generated methods inline it many times, so it has few locals.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Among(Vector256<byte> first, Vector256<byte> second, ulong low, ulong high)
    {
        var table = Vector256.Create(low, high, low, high).AsByte();
        return (uint)Avx2.MoveMask(Avx2.CompareEqual(Avx2.Shuffle(table, first), first))
            | ((ulong)(uint)Avx2.MoveMask(Avx2.CompareEqual(Avx2.Shuffle(table, second), second)) << 32);
    }
#endif
}
