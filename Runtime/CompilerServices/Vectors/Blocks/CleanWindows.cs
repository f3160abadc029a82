#if NET
using System.Numerics;

namespace TransducerGen.CompilerServices;

/// <summary>Copies windows that hold no member of a set. Asking only whether there is one takes half the work of asking where.</summary>
internal static class CleanWindows
{
    /// <summary>
    /// Copies a first window that is known to be clean, and the clean ones after it that start by <paramref name="last"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Copy<TUnit>(ref TUnit from, ref TUnit to, int last, in SetTables set) =>
        Masks.Uses512 ? Copy<TUnit, Block512>(ref from, ref to, last, in set)
        : Masks.Uses256 ? Copy<TUnit, BlockPair<Block256>>(ref from, ref to, last, in set)
        : Copy<TUnit, BlockPair<BlockPair<Block128>>>(ref from, ref to, last, in set);

    [MethodImpl(Compilation.HotLoop)]
    private static unsafe int Copy<TUnit, TBlock>(ref TUnit from, ref TUnit to, int last, in SetTables set)
        where TBlock : struct, IBlock<TBlock>
    {
        // A set with all units above ASCII has no ranges to test, and gets here only if another thread changes the input.
        var (isFew, testsRanges) = (set.IsFew, set.TestsRanges);
        last = testsRanges || set.AboveAscii == 0 ? last : 0;
        Vector<uint> firstStart = new(set.FirstStart), firstSpan = new(set.FirstSpan);
        Vector<uint> secondStart = new(set.SecondStart), secondSpan = new(set.SecondSpan);
        CompilerServices.Copy.Fixed(ref from, ref to, Masks.Window);

        // The second window overlaps the first, so that no later store straddles two cache lines.
        var offset = Masks.Window - ((int)((nuint)Unsafe.AsPointer(ref to) & 31) / Unsafe.SizeOf<TUnit>());
        for (; offset <= last; offset += Masks.Window)
        {
            ref var units = ref Units.Add(ref from, offset);
            Masks.Prefetch(ref units, Masks.PrefetchDistance);
            Masks.Prefetch(ref Units.Add(ref to, offset), Masks.PrefetchDistance);
            var block = TBlock.Load(ref units);
            if ((isFew ? block.Few(set.ByLowNibble) : block.Listed(set.Bitmap)) != 0)
            {
                return offset;
            }

            if (testsRanges && (typeof(TUnit) == typeof(byte)
                ? AnyInRanges(ref Unsafe.As<TUnit, byte>(ref units), firstStart, firstSpan, secondStart, secondSpan)
                : AnyInRanges(ref Unsafe.As<TUnit, ushort>(ref units), firstStart, firstSpan, secondStart, secondSpan)))
            {
                return offset;
            }

            CompilerServices.Copy.Fixed(ref units, ref Units.Add(ref to, offset), Masks.Window);
        }

        return offset;
    }

    // The least distance from the start of a range tells whether any unit lies in it.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool AnyInRanges<TLane>(
        ref TLane units, Vector<uint> firstStart, Vector<uint> firstSpan, Vector<uint> secondStart, Vector<uint> secondSpan)
    {
        var lanes = Vector.LoadUnsafe(ref units);
        Vector<TLane> first = lanes - firstStart.As<uint, TLane>(), second = lanes - secondStart.As<uint, TLane>();
        for (var index = Vector<TLane>.Count; index < Masks.Window; index += Vector<TLane>.Count)
        {
            lanes = Vector.LoadUnsafe(ref units, (nuint)index);
            first = Vector.Min(first, lanes - firstStart.As<uint, TLane>());
            second = Vector.Min(second, lanes - secondStart.As<uint, TLane>());
        }

        var inside =
            Vector.LessThanOrEqual(first, firstSpan.As<uint, TLane>()) | Vector.LessThanOrEqual(second, secondSpan.As<uint, TLane>());
        return inside != Vector<TLane>.Zero;
    }
}
#endif
