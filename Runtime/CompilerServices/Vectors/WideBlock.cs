#if NET
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace TransducerGen.CompilerServices;

/// <summary>Classifies 32 code units with AVX2. The portable API has no shuffle within lanes, which this depends on.</summary>
internal static class WideBlock
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint Members<TUnit>(ref TUnit units, UnitSet<TUnit> set, bool few)
        where TUnit : unmanaged
    {
        var bytes = Narrow(ref units);
        if (few)
        {
            return (uint)Avx2.MoveMask(Avx2.CompareEqual(Avx2.Shuffle(set.Tables.ByLowNibble, bytes), bytes));
        }

        // A unit above ASCII finds an empty row and needs all bits, so it is never listed.
        var bit = Avx2.Shuffle(Vector256.Create(HalfBlock.BitOfHighNibble, ulong.MaxValue, HalfBlock.BitOfHighNibble, ulong.MaxValue).AsByte(), bytes >>> 4);
        var listed = (uint)Avx2.MoveMask(Avx2.CompareEqual(Avx2.Shuffle(set.Tables.Bitmap, bytes) & bit, bit));
        return set.Tables.TestsRanges ? listed | InRanges(ref units, set) : listed ^ set.Tables.Inversion;
    }

    /// <summary>A byte for each unit. Those above 0xFF become 0xFF.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<byte> Narrow<TUnit>(ref TUnit units)
    {
        if (typeof(TUnit) == typeof(byte))
        {
            return Vector256.LoadUnsafe(ref Unsafe.As<TUnit, byte>(ref units));
        }

        return Pack(Vector256.LoadUnsafe(ref Unsafe.As<TUnit, ushort>(ref units)), Vector256.LoadUnsafe(ref Unsafe.As<TUnit, ushort>(ref units), 16));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<byte> Pack(Vector256<ushort> first, Vector256<ushort> second) => Avx2.Permute4x64(
        Avx2.PackUnsignedSaturate(Avx2.Min(first, Vector256.Create((ushort)0xFF)).AsInt16(), Avx2.Min(second, Vector256.Create((ushort)0xFF)).AsInt16()).AsUInt64(),
        0b11_01_10_00).AsByte();

    // A unit's distance past the end of a range saturates to 0 exactly inside the range.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint InRanges<TUnit>(ref TUnit units, UnitSet<TUnit> set)
        where TUnit : unmanaged
    {
        Vector256<byte> distances;
        if (typeof(TUnit) == typeof(byte))
        {
            var bytes = Narrow(ref units);
            distances = Avx2.Min(
                Avx2.SubtractSaturate(bytes - set.Tables.FirstStart, set.Tables.FirstSpan), Avx2.SubtractSaturate(bytes - set.Tables.SecondStart, set.Tables.SecondSpan));
        }
        else
        {
            distances = Pack(
                Distances(Vector256.LoadUnsafe(ref Unsafe.As<TUnit, ushort>(ref units)), set),
                Distances(Vector256.LoadUnsafe(ref Unsafe.As<TUnit, ushort>(ref units), 16), set));
        }

        return (uint)Avx2.MoveMask(Avx2.CompareEqual(distances, Vector256<byte>.Zero));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<ushort> Distances<TUnit>(Vector256<ushort> units, UnitSet<TUnit> set)
        where TUnit : unmanaged => Avx2.Min(
            Avx2.SubtractSaturate(units - set.Tables.FirstStart.AsUInt16(), set.Tables.FirstSpan.AsUInt16()),
            Avx2.SubtractSaturate(units - set.Tables.SecondStart.AsUInt16(), set.Tables.SecondSpan.AsUInt16()));
}
#endif
