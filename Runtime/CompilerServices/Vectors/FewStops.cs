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
    /// <summary>The length of the run, unit by unit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Skip<TUnit>(ref TUnit units, int length, ulong low, ulong high)
    {
        var run = 0;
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
    /// <remarks><paramref name="stops"/> is the mask of the first window.</remarks>
    [MethodImpl(Compilation.HotLoop)]
    public static int Copy<TUnit>(ref TUnit from, int length, ref TUnit to, int room, ulong low, ulong high, ulong stops)
    {
        var copied = 0;
#if NET
        while (stops == 0 && room - copied >= Masks.Window && length - copied >= Masks.Window)
        {
            CompilerServices.Copy.Fixed(ref Units.Add(ref from, copied), ref Units.Add(ref to, copied), Masks.Window);
            copied += Masks.Window;
            ref var next = ref Units.Add(ref from, copied);
            stops = Avx2.IsSupported && length - copied >= Masks.Window
                ? OfWindow(ref next, low, high)
                : Of(ref next, length - copied, low, high);
        }

        var run = Math.Min(Math.Min(room, length), copied + BitOperations.TrailingZeroCount(stops));
#else
        var run = Skip(ref from, Math.Min(room, length), low, high);
#endif
        Put.Exactly(ref to, copied, ref from, copied, run);
        return run < room ? run : Character.WholeLength(ref from, run, length);
    }

#if NET
    /// <summary>The stops among 64 units, with AVX2. Generated methods inline it many times, so it has few locals.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong OfWindow<TUnit>(ref TUnit units, ulong low, ulong high)
    {
        Masks.Prefetch(ref units, Masks.PrefetchDistance);
        var table = Vector256.Create(low, high, low, high).AsByte();
        ref var words = ref Unsafe.As<TUnit, short>(ref units);
        Vector256<byte> first, second;
        if (typeof(TUnit) == typeof(byte))
        {
            first = Vector256.LoadUnsafe(ref words).AsByte();
            second = Vector256.LoadUnsafe(ref words, 16).AsByte();
        }
        else
        {
            first = Narrow(ref words);
            second = Narrow(ref Unsafe.Add(ref words, 32));
        }

        return (uint)Avx2.MoveMask(Avx2.CompareEqual(Avx2.Shuffle(table, first), first))
            | ((ulong)(uint)Avx2.MoveMask(Avx2.CompareEqual(Avx2.Shuffle(table, second), second)) << 32);
    }

    /// <summary>The stops among up to 64 units, or at least the first of them. The end of the input counts as one.</summary>
    [MethodImpl(Compilation.HotLoop)]
    public static ulong Of<TUnit>(ref TUnit units, int length, ulong low, ulong high)
    {
        if (!Masks.IsAccelerated || length < 8)
        {
            var run = Skip(ref units, Math.Min(length, Masks.Window), low, high);
            return run < Masks.Window ? 1ul << run : 0;
        }

        var table = Vector128.Create(low, high).AsByte();
        if (length >= Masks.Window)
        {
            return Block128.Load(ref units).Few(table)
                | (Block128.Load(ref Units.Add(ref units, 16)).Few(table) << 16)
                | (Block128.Load(ref Units.Add(ref units, 32)).Few(table) << 32)
                | (Block128.Load(ref Units.Add(ref units, 48)).Few(table) << 48);
        }

        // The last groups of eight overlap those before them.
        var mask = 1ul << length;
        for (int start = 0, last = length - 8; start < length; start += 16)
        {
            int first = Math.Min(start, last), second = Math.Min(start + 8, last);
            var both = Block128.Load(ref Units.Add(ref units, first), ref Units.Add(ref units, second)).Few(table);
            mask |= ((both & 0xFF) << first) | (both >> 8 << second);
        }

        return mask;
    }

    // Packing makes 0 or 0xFF of a larger unit, and neither is a stop. It works within lanes, which are then put in order.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<byte> Narrow(ref short units) => Avx2.Permute4x64(
        Avx2.PackUnsignedSaturate(Vector256.LoadUnsafe(ref units), Vector256.LoadUnsafe(ref units, 16)).AsUInt64(), 0b11_01_10_00).AsByte();
#endif
}
