#if NET
using System.Numerics;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;
#endif

namespace TransducerGen.CompilerServices;

/// <summary>Operations on 32 code units at once. A mask has bit i set for unit i.</summary>
internal static class Block
{
    public const int Length = 32;

    /// <summary>Where it is false, callers go unit by unit and never ask for a mask.</summary>
    public static bool IsAccelerated
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
#if NET
        get => Ssse3.IsSupported || (AdvSimd.Arm64.IsSupported && BitConverter.IsLittleEndian);
#else
        get => false;
#endif
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Copy<TUnit>(ref TUnit from, ref TUnit to)
    {
        Unsafe.CopyBlockUnaligned(ref Unsafe.As<TUnit, byte>(ref to), ref Unsafe.As<TUnit, byte>(ref from), (uint)(Length * Unsafe.SizeOf<TUnit>()));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void CopyEight<TUnit>(ref TUnit from, ref TUnit to)
    {
        Unsafe.CopyBlockUnaligned(ref Unsafe.As<TUnit, byte>(ref to), ref Unsafe.As<TUnit, byte>(ref from), (uint)(8 * Unsafe.SizeOf<TUnit>()));
    }

#if NET
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int First(uint mask) => BitOperations.TrailingZeroCount(mask);

    /// <summary>The members of a set. With <paramref name="few"/>, which the set must allow, it takes one shuffle and not two.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint Members<TUnit>(ref TUnit units, UnitSet<TUnit> set, bool few)
        where TUnit : unmanaged
    {
        if (Vector256.IsHardwareAccelerated && Avx2.IsSupported)
        {
            return WideBlock.Members(ref units, set, few);
        }

        return HalfBlock.Members(ref units, ref Unsafe.Add(ref units, 8), set, few)
            | (HalfBlock.Members(ref Unsafe.Add(ref units, 16), ref Unsafe.Add(ref units, 24), set, few) << 16);
    }

    /// <summary>Reverses the units of one 128-bit vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void CopyReversed<TUnit>(ref TUnit from, ref TUnit to)
    {
        var units = Vector128.LoadUnsafe(ref Unsafe.As<TUnit, byte>(ref from));
        var reversed = typeof(TUnit) == typeof(byte)
            ? Vector128.Shuffle(units, Vector128.Create((byte)15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 0))
            : Vector128.Shuffle(units.AsUInt16(), Vector128.Create((ushort)7, 6, 5, 4, 3, 2, 1, 0)).AsByte();
        reversed.StoreUnsafe(ref Unsafe.As<TUnit, byte>(ref to));
    }
#endif
}
