#if NET
using System.Numerics;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
#endif

namespace TransducerGen.CompilerServices;

// As type arguments, these make the JIT compile a loop for each kind and number of probes.
internal readonly struct WithKeys;

internal readonly struct WithBuckets;

internal readonly struct WithPages;

internal readonly struct OneProbe;

internal readonly struct TwoProbes;

internal readonly struct ThreeProbes;

/// <summary>
/// The vector loops of a search. The width is chosen by the whole text, since the last block may overlap the one before it.
/// </summary>
internal sealed class ProbeScan<TKind, TCount> : Probes
    where TKind : struct
    where TCount : struct
{
    // Up to this many code units, the call of a loop would cost as much as the loop.
    private const int Near = 128;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private protected override int Scan(ref char input, int from, int length, ref Matches matches)
    {
        ref var row = ref RowFor<char>();
        var places = length - from - MinLength;

        // A few attempts cost less than a search does, and a text too short for a block is often one match.
        if ((places < 3 || (from == 0 && length < 16)) && !matches.MoreInput)
        {
            return places < 0 ? int.MaxValue : from;
        }
#if NET

        int start = from - row.Behind, lastBlock = length - row.Reach - 16;
        if (Vector256.IsHardwareAccelerated && Avx2.IsSupported && (start | lastBlock) >= 0 && start < lastBlock + 16)
        {
            if (lastBlock - start < Near)
            {
                return ScanNear(ref input, start, lastBlock, length, ref matches);
            }

            return Vector512.IsHardwareAccelerated && Avx512BW.IsSupported
                ? ByBlocks<char, Lanes512>(ref input, from, length, ref matches)
                : ByBlocks<char, Lanes256>(ref input, from, length, ref matches);
        }

        if (Masks.IsAccelerated && length <= 16 && from <= LastPlace(length, ref matches))
        {
            return ScanEdge(ref input, from, length, ref matches);
        }
#endif

        return Scan<char>(ref input, from, length, ref matches);
    }

    private protected override int Scan(ref byte input, int from, int length, ref Matches matches) =>
        Scan<byte>(ref input, from, length, ref matches);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private int Scan<TUnit>(ref TUnit input, int from, int length, ref Matches matches)
    {
        ref var row = ref RowFor<TUnit>();
        if (from > LastPlace(length, ref matches))
        {
            return int.MaxValue;
        }
#if NET

        // Counted from the first probe, the places before this have all their probes in the text.
        var whole = length - row.Reach;
        if (Masks.IsAccelerated && whole >= 8 && (uint)(from - row.Behind) < (uint)whole)
        {
            // Each width has a method of its own, so that a first call compiles only the one that it needs.
            return Masks.Uses512 && whole >= 64 ? ByBlocks<TUnit, Lanes512>(ref input, from, length, ref matches)
                : Masks.Uses256 && whole >= 32 ? ByBlocks<TUnit, Lanes256>(ref input, from, length, ref matches)
                : whole >= 16 ? ByBlocks<TUnit, Lanes128<Sixteen>>(ref input, from, length, ref matches)
                : ByBlocks<TUnit, Lanes128<Eight>>(ref input, from, length, ref matches);
        }
#endif

        return from < row.Behind ? from : ScanEdge(ref input, from, length, ref matches);
    }
#if NET

    // Two blocks of 16 at a time. They may overlap, so this one loop serves every length from 16 on.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int ScanNear(ref char input, int start, int lastBlock, int length, ref Matches matches)
    {
        ref var row = ref RowFor<char>();
        var none = typeof(TKind) == typeof(WithKeys) ? 0 : uint.MaxValue;
        do
        {
            int low = Math.Min(start, lastBlock), high = Math.Min(start + 16, lastBlock);
            ref var lows = ref Units.Add(ref input, low);
            ref var highs = ref Units.Add(ref input, high);
            var result = TestNear(ref lows, ref highs, ref row.First);
            if (typeof(TCount) != typeof(OneProbe))
            {
                result = Both(result, TestNear(ref lows, ref highs, ref row.Second));
            }

            if (typeof(TCount) == typeof(ThreeProbes))
            {
                result = Both(result, TestNear(ref lows, ref highs, ref row.Third));
            }

            var halves = (uint)Lanes256.Zeros(Lanes256.InOrder<char>(result)) ^ none;
            if (halves != 0 && (((ushort)halves | (halves >> 16 << (high - low))) >> (start - low)) is not 0 and var passed)
            {
                (matches.Candidates, matches.BlockLength) = (passed & (passed - 1), high + 16 - start);
                return (matches.Block = start + row.Behind) + BitOperations.TrailingZeroCount(passed);
            }

            start += 32;
        }
        while (start < lastBlock + 16);

        var next = lastBlock + 16 + row.Behind;
        return next > LastPlace(length, ref matches) ? int.MaxValue : ScanEdge(ref input, next, length, ref matches);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes256 TestNear(ref char lows, ref char highs, ref ProbeTables probe)
    {
        ref var low = ref Units.Add(ref lows, probe.Offset);
        ref var high = ref Units.Add(ref highs, probe.Offset);
        var mask = Lanes256.Repeat(probe.Masks);
        if (typeof(TKind) == typeof(WithKeys))
        {
            return Lanes256.LoadDifferences(ref low, ref high, mask, Lanes256.Repeat(probe.Keys));
        }

        var keys = typeof(TKind) == typeof(WithPages) ? Lanes256.LoadPages(ref low, ref high) : Lanes256.LoadKeys(ref low, ref high, mask);
        return Lanes.BucketsOf(keys, Lanes256.Table(probe.ByLowNibble()), Lanes256.Table(probe.ByHighNibble()));
    }

    [MethodImpl(Compilation.HotLoop)]
    private int ByBlocks<TUnit, TLanes>(ref TUnit input, int from, int length, ref Matches matches)
        where TLanes : struct, ILanes<TLanes>
    {
        ref var row = ref RowFor<TUnit>();

        // Locals, so that they stay in registers. The JIT drops those that this kind does not use.
        ref var first = ref Units.Add(ref input, row.First.Offset);
        ref var second = ref Units.Add(ref input, row.Second.Offset);
        ref var third = ref Units.Add(ref input, row.Third.Offset);
        Test<TLanes> test1 = new(ref row.First), test2 = new(ref row.Second), test3 = new(ref row.Third);
        var none = typeof(TKind) == typeof(WithKeys) ? 0 : TLanes.All;

        nint block = from - row.Behind, lastBlock = length - row.Reach - TLanes.Count;
        while (block < lastBlock && TLanes.Zeros(Join(test1.At(ref first, block), test2, ref second, test3, ref third, block)) == none)
        {
            block += TLanes.Count;
        }

        var loaded = Math.Min(block, lastBlock);
        var result = Join(test1.At(ref first, loaded), test2, ref second, test3, ref third, loaded);
        var passed = (TLanes.Zeros(TLanes.InOrder<TUnit>(result)) ^ none) >> (int)(block - loaded);
        var place = (int)block + row.Behind;
        if (passed != 0)
        {
            (matches.Block, matches.BlockLength, matches.Candidates) = (place, (int)(loaded - block) + TLanes.Count, passed & (passed - 1));
            return place + BitOperations.TrailingZeroCount(passed);
        }

        from = (int)lastBlock + TLanes.Count + row.Behind;
        return from > LastPlace(length, ref matches) ? int.MaxValue : ScanEdge(ref input, from, length, ref matches);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TLanes Join<TUnit, TLanes>(
        TLanes first, Test<TLanes> test2, ref TUnit second, Test<TLanes> test3, ref TUnit third, nint block)
        where TLanes : struct, ILanes<TLanes> =>
        typeof(TCount) == typeof(OneProbe) ? first
        : typeof(TCount) == typeof(TwoProbes) ? Both(first, test2.At(ref second, block))
        : Both(Both(first, test2.At(ref second, block)), test3.At(ref third, block));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TLanes Both<TLanes>(TLanes first, TLanes second)
        where TLanes : struct, ILanes<TLanes> => typeof(TKind) == typeof(WithKeys) ? first | second : first & second;

    /// <summary>The vectors of one probe.</summary>
    private readonly struct Test<TLanes>
        where TLanes : struct, ILanes<TLanes>
    {
        private readonly TLanes _mask;
        private readonly TLanes _keyOrByLow;
        private readonly TLanes _byHigh;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Test(ref ProbeTables probe)
        {
            var hasKey = typeof(TKind) == typeof(WithKeys);
            _mask = TLanes.Repeat(probe.Masks);
            _keyOrByLow = hasKey ? TLanes.Repeat(probe.Keys) : TLanes.Table(probe.ByLowNibble());
            _byHigh = TLanes.Table(probe.ByHighNibble());
        }

        /// <summary>With a key, 0 where it passes. With buckets, those of each unit.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public TLanes At<TUnit>(ref TUnit units, nint block)
        {
            ref var first = ref Unsafe.Add(ref units, block);
            if (typeof(TKind) == typeof(WithKeys))
            {
                return TLanes.LoadDifferences(ref first, _mask, _keyOrByLow);
            }

            var keys = typeof(TKind) == typeof(WithPages) && typeof(TUnit) == typeof(char)
                ? TLanes.LoadPages(ref Unsafe.As<TUnit, char>(ref first))
                : TLanes.LoadKeys(ref first, _mask);
            return Lanes.BucketsOf(keys, _keyOrByLow, _byHigh);
        }
    }
#endif
}
