#if NET
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;

namespace TransducerGen.CompilerServices;

/// <summary>
/// 16 code units, with SSSE3 or on Arm64. They can be loaded as two groups of eight that overlap, which serves short inputs.
/// </summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly struct Block128(Vector128<byte> bytes) : IBlock<Block128>
{
    public static int Length => 16;

    /// <summary>A byte for each unit. Those above 0xFF become 0xFF.</summary>
    public Vector128<byte> Bytes { get; } = bytes;

    public ulong AboveAscii => Bytes.ExtractMostSignificantBits();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Block128 Load<TUnit>(ref TUnit units) =>
        typeof(TUnit) == typeof(byte)
            ? new(Vector128.LoadUnsafe(ref Unsafe.As<TUnit, byte>(ref units)))
            : Load(ref units, ref Unsafe.Add(ref units, 8));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong InRanges<TUnit>(ref TUnit units, in SetTables set) => InRanges(ref units, ref Unsafe.Add(ref units, 8), in set);

    /// <summary>The members in two groups of eight: the first in the low byte, the second above it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Members<TUnit>(ref TUnit first, ref TUnit second, in SetTables set)
    {
        var block = Load(ref first, ref second);
        var others = block.AboveAscii & set.AboveAscii;
        return block.Listed(set.Bitmap) | (others != 0 && set.TestsRanges ? InRanges(ref first, ref second, in set) : others);
    }

    /// <summary>The entry at each byte's low nibble, or 0 for a byte above ASCII.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<byte> LookUp(Vector128<byte> table, Vector128<byte> bytes) =>
        Ssse3.IsSupported ? Ssse3.Shuffle(table, bytes) : AdvSimd.Arm64.VectorTableLookup(table, bytes & Vector128.Create((byte)0x8F));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Listed(Vector512<byte> bitmap)
    {
        var bits = LookUp(Vector128.Create(SetTables.NibbleBits).AsByte(), Bytes >>> 4);
        return Vector128.Equals(LookUp(bitmap.GetLower().GetLower(), Bytes) & bits, bits).ExtractMostSignificantBits();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Few(Vector512<byte> byLowNibble) => Few(byLowNibble.GetLower().GetLower());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Few(Vector128<byte> byLowNibble) => Vector128.Equals(LookUp(byLowNibble, Bytes), Bytes).ExtractMostSignificantBits();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Block128 Load<TUnit>(ref TUnit first, ref TUnit second)
    {
        if (typeof(TUnit) == typeof(byte))
        {
            return new(Vector128.Create(
                Unsafe.ReadUnaligned<ulong>(ref Unsafe.As<TUnit, byte>(ref first)),
                Unsafe.ReadUnaligned<ulong>(ref Unsafe.As<TUnit, byte>(ref second))).AsByte());
        }

        var low = Vector128.Min(Vector128.LoadUnsafe(ref Unsafe.As<TUnit, ushort>(ref first)), Vector128.Create((ushort)0xFF));
        var high = Vector128.Min(Vector128.LoadUnsafe(ref Unsafe.As<TUnit, ushort>(ref second)), Vector128.Create((ushort)0xFF));
        return new(Sse2.IsSupported ? Sse2.PackUnsignedSaturate(low.AsInt16(), high.AsInt16()) : Vector128.Narrow(low, high));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong InRanges<TUnit>(ref TUnit first, ref TUnit second, in SetTables set) => typeof(TUnit) == typeof(byte)
        ? InRanges(Load(ref first, ref second).Bytes, in set)
        : InRanges(Vector128.LoadUnsafe(ref Unsafe.As<TUnit, ushort>(ref first)), in set)
            | (InRanges(Vector128.LoadUnsafe(ref Unsafe.As<TUnit, ushort>(ref second)), in set) << 8);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint InRanges<TLane>(Vector128<TLane> units, in SetTables set) =>
        (Vector128.LessThanOrEqual(units - Repeat<TLane>(set.FirstStart), Repeat<TLane>(set.FirstSpan))
            | Vector128.LessThanOrEqual(units - Repeat<TLane>(set.SecondStart), Repeat<TLane>(set.SecondSpan)))
            .ExtractMostSignificantBits();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<TLane> Repeat<TLane>(uint bound) => Vector128.Create(bound).As<uint, TLane>();
}
#endif
