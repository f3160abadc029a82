#if NET
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace TransducerGen.CompilerServices;

/// <summary>64 code units, with AVX-512.</summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly struct Block512(Vector512<byte> bytes) : IBlock<Block512>
{
    public static int Length => 64;

    public ulong AboveAscii => bytes.ExtractMostSignificantBits();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Block512 Load<TUnit>(ref TUnit units)
    {
        if (typeof(TUnit) == typeof(byte))
        {
            return new(Vector512.LoadUnsafe(ref Unsafe.As<TUnit, byte>(ref units)));
        }

        // Packing takes its input as signed, and works within lanes.
        var most = Vector512.Create((ushort)0xFF);
        var packed = Avx512BW.PackUnsignedSaturate(
            Avx512BW.Min(most, Vector512.LoadUnsafe(ref Unsafe.As<TUnit, ushort>(ref units))).AsInt16(),
            Avx512BW.Min(most, Vector512.LoadUnsafe(ref Unsafe.As<TUnit, ushort>(ref units), 32)).AsInt16());
        return new(Avx512F.PermuteVar8x64(packed.AsInt64(), Vector512.Create(0L, 2, 4, 6, 1, 3, 5, 7)).AsByte());
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong InRanges<TUnit>(ref TUnit units, in SetTables set) => typeof(TUnit) == typeof(byte)
        ? InRanges(Vector512.LoadUnsafe(ref Unsafe.As<TUnit, byte>(ref units)), in set)
        : InRanges(Vector512.LoadUnsafe(ref Unsafe.As<TUnit, ushort>(ref units)), in set)
            | (InRanges(Vector512.LoadUnsafe(ref Unsafe.As<TUnit, ushort>(ref units), 32), in set) << 32);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Listed(Vector512<byte> bitmap) => Avx512BW.CompareNotEqual(
        Avx512BW.Shuffle(bitmap, bytes) & Avx512BW.Shuffle(Vector512.Create(SetTables.NibbleBits).AsByte(), bytes >>> 4),
        Vector512<byte>.Zero).ExtractMostSignificantBits();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Few(Vector512<byte> byLowNibble) =>
        Avx512BW.CompareEqual(Avx512BW.Shuffle(byLowNibble, bytes), bytes).ExtractMostSignificantBits();

    /// <summary>The same for 32 units of UTF-16 as they are. With nothing to narrow, the answer comes in half the time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong FewOfHalf(ref ushort units, in SetTables set)
    {
        var words = Vector512.LoadUnsafe(ref units);
        return Avx512BW.CompareEqual(Avx512BW.PermuteVar32x16(set.WordsByLowNibble, words), words).ExtractMostSignificantBits();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong InRanges<TLane>(Vector512<TLane> units, in SetTables set) =>
        (Vector512.LessThanOrEqual(
            units - Vector512.Create(set.FirstStart).As<uint, TLane>(), Vector512.Create(set.FirstSpan).As<uint, TLane>())
            | Vector512.LessThanOrEqual(
                units - Vector512.Create(set.SecondStart).As<uint, TLane>(), Vector512.Create(set.SecondSpan).As<uint, TLane>()))
            .ExtractMostSignificantBits();
}
#endif
