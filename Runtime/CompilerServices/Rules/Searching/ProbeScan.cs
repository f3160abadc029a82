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
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private protected override int Scan(ref char input, int from, int length, ref Matches matches) => Scan<char>(ref input, from, length, ref matches);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private protected override int Scan(ref byte input, int from, int length, ref Matches matches) => Scan<byte>(ref input, from, length, ref matches);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Scan<TUnit>(ref TUnit input, int from, int length, ref Matches matches)
        where TUnit : unmanaged
    {
        ref var row = ref RowFor<TUnit>();
        if (from > LastPlace(length, ref matches))
        {
            return int.MaxValue;
        }
#if NET

        // Counted from the first probe, the places before this have all their probes in the text.
        var whole = length - row.Reach;
        if (Lanes.Has128 && whole >= 8 && (uint)(from - row.Behind) < (uint)whole)
        {
            // Each width has a method of its own, so that a first call compiles only the one that it needs.
            return Lanes.Has512 && whole >= 64 ? ByBlocks<TUnit, Lanes512>(ref input, from, length, ref matches)
                : Lanes.Has256 && whole >= 32 ? ByBlocks<TUnit, Lanes256>(ref input, from, length, ref matches)
                : whole >= 16 ? ByBlocks<TUnit, Lanes128<Sixteen>>(ref input, from, length, ref matches)
                : ByBlocks<TUnit, Lanes128<Eight>>(ref input, from, length, ref matches);
        }
#endif

        return from < row.Behind ? from : ScanSingly(ref input, from, length, ref matches);
    }
#if NET

    [MethodImpl(Compilation.HotLoop)]
    private int ByBlocks<TUnit, TLanes>(ref TUnit input, int from, int length, ref Matches matches)
        where TUnit : unmanaged
        where TLanes : struct, ILanes<TLanes>
    {
        ref var row = ref RowFor<TUnit>();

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

        nint block = from - row.Behind, lastBlock = length - row.Reach - TLanes.Count;
        var (overlap, none) = (0, hasKeys ? 0 : TLanes.All);
        TLanes result;
        while (true)
        {
            if (block >= lastBlock)
            {
                (overlap, block) = ((int)(block - lastBlock), lastBlock);
            }

            result = Test(ref Unsafe.Add(ref first, block), mask1, low1, high1);
            if (typeof(TKind) != typeof(OneKey) && typeof(TKind) != typeof(OneWithBuckets))
            {
                var other = Test(ref Unsafe.Add(ref second, block), mask2, low2, high2);
                result = hasKeys ? result | other : result & other;
            }

            if (typeof(TKind) == typeof(ThreeWithBuckets))
            {
                result &= Test(ref Unsafe.Add(ref third, block), mask3, low3, high3);
            }

            if (TLanes.Zeros(result) != none || block == lastBlock)
            {
                break;
            }

            block += TLanes.Count;
        }

        var passed = (TLanes.Zeros(TLanes.InOrder<TUnit>(result)) ^ none) >> overlap;
        var place = (int)block + overlap + row.Behind;
        from = (int)lastBlock + TLanes.Count + row.Behind;
        var coversAll = from > LastPlace(length, ref matches);
        if (passed != 0)
        {
            // A place past the end spares the search that would find nothing more.
            var past = (uint)(length + 1 - place);
            (matches.Block, matches.Candidates) = (place, block == lastBlock && coversAll && past < 64 ? passed | (1ul << (int)past) : passed);
            return place + BitOperations.TrailingZeroCount(passed);
        }

        return coversAll ? int.MaxValue : ScanSingly(ref input, from, length, ref matches);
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
