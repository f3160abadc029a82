#if NET
using System.Numerics;
#endif

namespace TransducerGen.CompilerServices;

// As type arguments, these make the JIT compile a loop for each kind and number of probes.
internal readonly struct OneKey;

internal readonly struct TwoKeys;

internal readonly struct OneWithBuckets;

internal readonly struct TwoWithBuckets;

internal readonly struct ThreeWithBuckets;

/// <summary>The vector loops of a search. The width is chosen by the whole text, since the last block may overlap the one before it.</summary>
internal sealed class ProbeScan<TKind> : Probes
    where TKind : struct
{
    [MethodImpl(Compilation.HotLoop)]
    private protected override int Scan(ref char input, int from, int length, ref Matches matches) =>
        Scan(ref input, from, length, ref _utf16, ref matches);

    [MethodImpl(Compilation.HotLoop)]
    private protected override int Scan(ref byte input, int from, int length, ref Matches matches) =>
        Scan(ref input, from, length, ref _utf8, ref matches);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Scan<TUnit>(ref TUnit input, int from, int length, ref ProbeRow row, ref Matches matches)
        where TUnit : unmanaged
    {
        var last = LastPlace(length, ref matches);
        if (from > last)
        {
            return int.MaxValue;
        }

        if (from < row.Behind)
        {
            return from;
        }
#if NET

        // Counted from the first probe, the places before this have all their probes in the text.
        var whole = length - row.Reach;
        if (Lanes.Has128 && whole >= 8 && from - row.Behind < whole)
        {
            var start = from - row.Behind;
            var found = Lanes.Has512 && whole >= 64 ? ByBlocks<TUnit, Lanes512>(ref input, start, whole, ref row, ref matches)
                : Lanes.Has256 && whole >= 32 ? ByBlocks<TUnit, Lanes256>(ref input, start, whole, ref row, ref matches)
                : whole >= 16 ? ByBlocks<TUnit, Lanes128<Sixteen>>(ref input, start, whole, ref row, ref matches)
                : ByBlocks<TUnit, Lanes128<Eight>>(ref input, start, whole, ref row, ref matches);
            from = whole + row.Behind;
            if (found != int.MaxValue || from > last)
            {
                return found;
            }
        }
#endif

        return ScanSingly(ref input, from, last, length, ref row);
    }
#if NET

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int ByBlocks<TUnit, TLanes>(ref TUnit input, int start, int whole, ref ProbeRow row, ref Matches matches)
        where TUnit : unmanaged
        where TLanes : struct, ILanes<TLanes>
    {
        // Locals, so that they stay in registers. The JIT drops those that this kind does not use.
        ref var first = ref Units.Add(ref input, row.First.Offset);
        ref var second = ref Units.Add(ref input, row.Second.Offset);
        ref var third = ref Units.Add(ref input, row.Third.Offset);
        TLanes mask1 = TLanes.Repeat(row.First.Masks), mask2 = TLanes.Repeat(row.Second.Masks), mask3 = TLanes.Repeat(row.Third.Masks);
        var hasKeys = typeof(TKind) == typeof(OneKey) || typeof(TKind) == typeof(TwoKeys);
        var low1 = hasKeys ? TLanes.Repeat(row.First.Keys) : TLanes.Table(row.First.ByLowNibble());
        var low2 = hasKeys ? TLanes.Repeat(row.Second.Keys) : TLanes.Table(row.Second.ByLowNibble());
        var low3 = TLanes.Table(row.Third.ByLowNibble());
        TLanes high1 = TLanes.Table(row.First.ByHighNibble()), high2 = TLanes.Table(row.Second.ByHighNibble());
        var high3 = TLanes.Table(row.Third.ByHighNibble());

        nint block = start, lastBlock = whole - TLanes.Count;
        ulong passed;
        while (true)
        {
            var loaded = Math.Min(block, lastBlock);
            var result = Test(ref Unsafe.Add(ref first, loaded), mask1, low1, high1);
            if (typeof(TKind) != typeof(OneKey) && typeof(TKind) != typeof(OneWithBuckets))
            {
                var other = Test(ref Unsafe.Add(ref second, loaded), mask2, low2, high2);
                result = hasKeys ? result | other : result & other;
            }

            if (typeof(TKind) == typeof(ThreeWithBuckets))
            {
                result &= Test(ref Unsafe.Add(ref third, loaded), mask3, low3, high3);
            }

            var none = hasKeys ? 0 : TLanes.All;
            if (block >= lastBlock || TLanes.Zeros(result) != none)
            {
                passed = (TLanes.Zeros(TLanes.InOrder<TUnit>(result)) ^ none) >> (int)(block - loaded);
                break;
            }

            block += TLanes.Count;
        }

        matches.Block = (int)block + row.Behind;
        matches.Candidates = passed;
        return passed == 0 ? int.MaxValue : (int)block + row.Behind + BitOperations.TrailingZeroCount(passed);
    }

    /// <summary>With a key, 0 where it passes. With buckets, those of each unit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TLanes Test<TUnit, TLanes>(ref TUnit units, TLanes mask, TLanes keyOrLow, TLanes high)
        where TLanes : struct, ILanes<TLanes>
    {
        var keys = TLanes.LoadKeys(ref units, mask);
        return typeof(TKind) == typeof(OneKey) || typeof(TKind) == typeof(TwoKeys)
            ? keys ^ keyOrLow
            : TLanes.LookUp(keyOrLow, keys & TLanes.Repeat(0x0F0F0F0F)) & TLanes.LookUp(high, TLanes.HighNibbles(keys));
    }
#endif
}
