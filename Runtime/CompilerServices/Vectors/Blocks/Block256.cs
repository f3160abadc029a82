#if NET
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace TransducerGen.CompilerServices;

/// <summary>32 code units, with AVX2.</summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly struct Block256(Vector256<byte> bytes) : IBlock<Block256>
{
    public static int Length => 32;

    public ulong AboveAscii => (uint)Avx2.MoveMask(bytes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Block256 Load<TUnit>(ref TUnit units) => new(typeof(TUnit) == typeof(byte)
        ? Vector256.LoadUnsafe(ref Unsafe.As<TUnit, byte>(ref units))
        : Narrow(
            Vector256.LoadUnsafe(ref Unsafe.As<TUnit, ushort>(ref units)),
            Vector256.LoadUnsafe(ref Unsafe.As<TUnit, ushort>(ref units), 16)));

    // A unit's distance past the end of a range saturates to 0 exactly inside the range.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong InRanges<TUnit>(ref TUnit units, in SetTables set)
    {
        var distances = typeof(TUnit) == typeof(byte)
            ? Distances(Vector256.LoadUnsafe(ref Unsafe.As<TUnit, byte>(ref units)), in set)
            : Narrow(
                Distances(Vector256.LoadUnsafe(ref Unsafe.As<TUnit, ushort>(ref units)), in set),
                Distances(Vector256.LoadUnsafe(ref Unsafe.As<TUnit, ushort>(ref units), 16), in set));
        return (uint)Avx2.MoveMask(Avx2.CompareEqual(distances, Vector256<byte>.Zero));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Listed(Vector512<byte> bitmap)
    {
        var bits = Avx2.Shuffle(Vector256.Create(SetTables.NibbleBits).AsByte(), bytes >>> 4);
        return (uint)Avx2.MoveMask(Avx2.CompareEqual(Avx2.Shuffle(bitmap.GetLower(), bytes) & bits, bits));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Few(Vector512<byte> byLowNibble) =>
        (uint)Avx2.MoveMask(Avx2.CompareEqual(Avx2.Shuffle(byLowNibble.GetLower(), bytes), bytes));

    // Packing takes its input as signed, and works within lanes.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<byte> Narrow(Vector256<ushort> first, Vector256<ushort> second) => Avx2.Permute4x64(
        Avx2.PackUnsignedSaturate(
            Avx2.Min(first, Vector256.Create((ushort)0xFF)).AsInt16(),
            Avx2.Min(second, Vector256.Create((ushort)0xFF)).AsInt16()).AsUInt64(),
        0b11_01_10_00).AsByte();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<byte> Distances(Vector256<byte> units, in SetTables set) => Avx2.Min(
        Avx2.SubtractSaturate(units - Repeat<byte>(set.FirstStart), Repeat<byte>(set.FirstSpan)),
        Avx2.SubtractSaturate(units - Repeat<byte>(set.SecondStart), Repeat<byte>(set.SecondSpan)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<ushort> Distances(Vector256<ushort> units, in SetTables set) => Avx2.Min(
        Avx2.SubtractSaturate(units - Repeat<ushort>(set.FirstStart), Repeat<ushort>(set.FirstSpan)),
        Avx2.SubtractSaturate(units - Repeat<ushort>(set.SecondStart), Repeat<ushort>(set.SecondSpan)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<TLane> Repeat<TLane>(uint bound) => Vector256.Create(bound).As<uint, TLane>();
}
#endif
