#if NET
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;

namespace TransducerGen.CompilerServices;

/// <summary>Finds the members of a set among up to 64 code units, with the widest vectors that the processor does well.</summary>
internal static class Masks
{
    /// <summary>The code units that one mask covers.</summary>
    public const int Window = 64;

    /// <summary>How many code units ahead a loop asks for memory.</summary>
    public const int PrefetchDistance = 512;

    /// <summary>Where it is false, callers go unit by unit.</summary>
    public static bool IsAccelerated
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Ssse3.IsSupported || (AdvSimd.Arm64.IsSupported && BitConverter.IsLittleEndian);
    }

    public static bool Uses512 => Vector512.IsHardwareAccelerated && Avx512BW.IsSupported;

    public static bool Uses256 => Vector256.IsHardwareAccelerated && Avx2.IsSupported;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong OfWindow<TUnit>(ref TUnit units, in SetTables set)
    {
        // Spelt out, so that the JIT drops the other branches before it inlines them.
        if (Vector512.IsHardwareAccelerated && Avx512BW.IsSupported)
        {
            ref var words = ref Unsafe.As<TUnit, ushort>(ref units);
            return typeof(TUnit) == typeof(char) && set.IsFew && set.AboveAscii == 0
                ? Block512.FewOfHalf(ref words, in set) | (Block512.FewOfHalf(ref Unsafe.Add(ref words, 32), in set) << 32)
                : set.MembersOf(Block512.Load(ref units), ref units);
        }

        return Vector256.IsHardwareAccelerated && Avx2.IsSupported
            ? set.MembersOf(BlockPair<Block256>.Load(ref units), ref units)
            : set.MembersOf(BlockPair<BlockPair<Block128>>.Load(ref units), ref units);
    }

    /// <summary>
    /// Asks for the window some way ahead, so that it arrives while other work is done. A prefetch cannot fault, so any address will do.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe void Prefetch<TUnit>(ref TUnit units, int ahead)
    {
        if (Sse.IsSupported)
        {
            var address = (byte*)Unsafe.AsPointer(ref units) + (ahead * Unsafe.SizeOf<TUnit>());
            Sse.Prefetch0(address);
            if (typeof(TUnit) == typeof(char))
            {
                Sse.Prefetch0(address + 64);
            }
        }
    }
}
#endif
