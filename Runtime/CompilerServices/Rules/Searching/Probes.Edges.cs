#if NET
using System.Numerics;
using System.Runtime.Intrinsics;
#endif

namespace TransducerGen.CompilerServices;

// For a text too short for a block, and for the places whose probes do not all lie in the text.
public abstract partial class Probes
{
    [MethodImpl(Compilation.HotLoop)]
    private protected int ScanEdge<TUnit>(ref TUnit input, int from, int length, ref Matches matches)
    {
        ref var row = ref RowFor<TUnit>();
        var last = LastPlace(length, ref matches);
#if NET
        if (Masks.IsAccelerated && length >= 4 && from < length)
        {
            var count = Math.Min(length, 16);
            var first = Math.Min(Math.Max(from - Math.Min(row.Behind, 8), 0), length - count);
            var passed = PassingIn(ref Units.Add(ref input, first), count, ref row) >> (from - first);
            var places = Math.Min(first + count, last + 1) - from;
            passed &= (1u << places) - 1;
            (matches.Block, matches.BlockLength, matches.Candidates) = (from, places, passed & (passed - 1));
            return passed != 0 ? from + BitOperations.TrailingZeroCount(passed) : from + places <= last ? from + places : int.MaxValue;
        }
#endif

        for (; from <= last; from++)
        {
            var start = from - row.Behind;
            var buckets = BucketsAt(ref input, start, length, ref row.First);
            buckets &= buckets == 0 ? 0 : BucketsAt(ref input, start, length, ref row.Second);
            if (buckets != 0 && (buckets & BucketsAt(ref input, start, length, ref row.Third)) != 0)
            {
                return from;
            }
        }

        return int.MaxValue;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int BucketsAt<TUnit>(ref TUnit input, int start, int length, ref ProbeTables probe) =>
        (uint)(start + probe.Offset) < (uint)length ? probe.BucketsOf(Units.At(ref input, start + probe.Offset)) : 0xFF;

#if NET
    /// <summary>A bit for each place in 4 to 16 code units. A probe that looks outside them passes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint PassingIn<TUnit>(ref TUnit units, int count, ref ProbeRow row)
    {
        var text = new FewUnits<TUnit>(ref units, count);
        var buckets = text.BucketsAt(ref row.First, row.Behind);
        if (row.Count > 1)
        {
            buckets &= text.BucketsAt(ref row.Second, row.Behind);
        }

        if (row.Count > 2)
        {
            buckets &= text.BucketsAt(ref row.Third, row.Behind);
        }

        return ~Vector128.Equals(buckets, Vector128<byte>.Zero).ExtractMostSignificantBits();
    }

    /// <summary>Two loads, one from each end, which may overlap. They become the lanes from 0 and from 8 on.</summary>
    private readonly struct FewUnits<TUnit>
    {
        private readonly Vector128<byte> _low;
        private readonly Vector128<byte> _high;
        private readonly Vector128<byte> _count;

        // For each unit, its lane.
        private readonly Vector128<byte> _lanes;

        private static Vector128<byte> Offsets => Vector128.Create(0x0706050403020100, 0x0F0E0D0C0B0A0908).AsByte();

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public FewUnits(ref TUnit units, int count)
        {
            var each = count >= 8 ? 8 : 4;
            ref var high = ref Units.Add(ref units, count - each);
            (_low, _high) = count >= 8 ? (Load(ref units, 8), Load(ref high, 8)) : (Load(ref units, 4), Load(ref high, 4));
            var areHigh = Vector128.GreaterThan(Offsets.AsSByte(), Vector128.Create((sbyte)(each - 1))).AsByte();
            _lanes = (Offsets + (areHigh & Vector128.Create((byte)(8 + each - count)))) & Vector128.Create((byte)15);
            _count = Vector128.Create((byte)count);
        }

        /// <summary>For each place, the buckets that the probe gives it.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector128<byte> BucketsAt(ref ProbeTables probe, int behind)
        {
            var keys = typeof(TUnit) == typeof(char) && probe.GoesByPages
                ? Lanes128<Sixteen>.PagesOf(_low, _high)
                : Lanes128<Sixteen>.KeysOf<TUnit>(_low, _high, Vector128.Create(probe.BucketMasks).AsByte());
            var buckets = Lanes.BucketsOf(keys, new(probe.ByLowNibble()), new(probe.ByHighNibble()));
            var probed = Offsets + Vector128.Create((byte)(probe.Offset - behind));
            var inOrder = Lanes128<Sixteen>.LookUp(buckets, new(_lanes));
            return Lanes128<Sixteen>.LookUp(inOrder, new(probed & Vector128.Create((byte)15))).Bytes
                | Vector128.GreaterThanOrEqual(probed, _count);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static Vector128<byte> Load(ref TUnit units, int count) => (count * Unsafe.SizeOf<TUnit>()) switch
        {
            4 => Vector128.CreateScalar(Unsafe.ReadUnaligned<uint>(ref Units.Bytes(ref units, 0))).AsByte(),
            8 => Vector128.CreateScalar(Unsafe.ReadUnaligned<ulong>(ref Units.Bytes(ref units, 0))).AsByte(),
            _ => Vector128.LoadUnsafe(ref Units.Bytes(ref units, 0)),
        };
    }
#endif
}
