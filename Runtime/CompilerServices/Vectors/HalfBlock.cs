#if NET
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;

namespace TransducerGen.CompilerServices;

/// <summary>Classifies 16 code units with 128-bit vectors, on x86 and Arm64. The two groups of eight may overlap, which serves short inputs.</summary>
internal static class HalfBlock
{
    public const ulong BitOfHighNibble = 0x8040201008040201;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint Members<TUnit>(ref TUnit first, ref TUnit second, UnitSet<TUnit> set, bool few)
        where TUnit : unmanaged
    {
        var bytes = Narrow(ref first, ref second);
        if (few)
        {
            return Vector128.Equals(LookUp(set.Tables.ByLowNibble.GetLower(), bytes), bytes).ExtractMostSignificantBits();
        }

        var bit = LookUp(Vector128.Create(BitOfHighNibble, ulong.MaxValue).AsByte(), bytes >>> 4);
        var listed = Vector128.Equals(LookUp(set.Tables.Bitmap.GetLower(), bytes) & bit, bit).ExtractMostSignificantBits();
        return set.Tables.TestsRanges ? listed | InRanges(ref first, ref second, set) : listed ^ (set.Tables.Inversion >> 16);
    }

    /// <summary>A byte for each unit. Those above 0xFF become 0xFF.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<byte> Narrow<TUnit>(ref TUnit first, ref TUnit second)
    {
        if (typeof(TUnit) == typeof(byte))
        {
            return Vector128.Create(Unsafe.ReadUnaligned<ulong>(ref Unsafe.As<TUnit, byte>(ref first)), Unsafe.ReadUnaligned<ulong>(ref Unsafe.As<TUnit, byte>(ref second))).AsByte();
        }

        var low = Vector128.Min(Vector128.LoadUnsafe(ref Unsafe.As<TUnit, ushort>(ref first)), Vector128.Create((ushort)0xFF));
        var high = Vector128.Min(Vector128.LoadUnsafe(ref Unsafe.As<TUnit, ushort>(ref second)), Vector128.Create((ushort)0xFF));
        return Sse2.IsSupported ? Sse2.PackUnsignedSaturate(low.AsInt16(), high.AsInt16()) : Vector128.Narrow(low, high);
    }

    /// <summary>The entry at each byte's low nibble, or 0 for a byte above ASCII.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<byte> LookUp(Vector128<byte> table, Vector128<byte> bytes) =>
        Ssse3.IsSupported ? Ssse3.Shuffle(table, bytes) : AdvSimd.Arm64.VectorTableLookup(table, bytes & Vector128.Create((byte)0x8F));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint InRanges<TUnit>(ref TUnit first, ref TUnit second, UnitSet<TUnit> set)
        where TUnit : unmanaged
    {
        if (typeof(TUnit) == typeof(byte))
        {
            return InRanges(Narrow(ref first, ref second), set);
        }

        return InRanges(Vector128.LoadUnsafe(ref Unsafe.As<TUnit, ushort>(ref first)), set)
            | (InRanges(Vector128.LoadUnsafe(ref Unsafe.As<TUnit, ushort>(ref second)), set) << 8);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint InRanges<TLane, TUnit>(Vector128<TLane> units, UnitSet<TUnit> set)
        where TUnit : unmanaged =>
        (Vector128.LessThanOrEqual(units - set.Tables.FirstStart.GetLower().As<byte, TLane>(), set.Tables.FirstSpan.GetLower().As<byte, TLane>())
            | Vector128.LessThanOrEqual(units - set.Tables.SecondStart.GetLower().As<byte, TLane>(), set.Tables.SecondSpan.GetLower().As<byte, TLane>()))
        .ExtractMostSignificantBits();
}
#endif
