#if NET
using System.Numerics;

namespace TransducerGen.CompilerServices;

// The vector half of the search. Where a window is all ASCII, it finds whole landmarks by shifting and joining masks.
public sealed partial class Search<TUnit>
{
    // Windows overlap by eight units, so that every landmark lies wholly in one of them.
    private const int Stride = Marks.Stride;
    private const int LandmarkRow = 0;
    private const int BeforeRow = 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int OnesBelow(ulong bits, int index) => BitOperations.LeadingZeroCount(~(bits << 1 << (63 - index)));

    /// <summary>Marks as far as ASCII tells all, and returns how far that is.</summary>
    [MethodImpl(Compilation.HotLoop)]
    private int Mark<TBlock>(ref TUnit from, int length, ref Marks marks)
        where TBlock : struct, IBlock<TBlock>
    {
        var (index, others) = (0, _aboveAscii.Tables.AboveAscii | before.Tables.AboveAscii);
        for (var last = Math.Min(length, Marks.MaxCovered) - Masks.Window; index <= last; index += Stride)
        {
            var block = TBlock.Load(ref Units.Add(ref from, index));
            if ((block.AboveAscii & others) != 0)
            {
                break;
            }

            marks.Set(LandmarkRow, index, LandmarksIn(block, landmarks[0].Pair.StartsIn(block)));
            marks.Set(BeforeRow, index, block.Listed(before.Tables.Bitmap));
        }

        marks.Close(index);
        return index;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong LandmarksIn<TBlock>(TBlock block, ulong firstPair)
        where TBlock : struct, IBlock<TBlock>
    {
        var found = landmarks[0].Confirm(block, firstPair);
        for (var index = 1; index < landmarks.Length; index++)
        {
            found |= landmarks[index].Confirm(block, landmarks[index].Pair.StartsIn(block));
        }

        // One that starts past the stride could hide a longer one before it, and is found again in the next window.
        return found & ((1ul << Stride) - 1);
    }

    [MethodImpl(Compilation.HotLoop)]
    private Progress ByWindows<TCopies, TBlock>(ref TUnit from, int length, ref TUnit to, int room)
        where TBlock : struct, IBlock<TBlock>
    {
        // The first landmark stays in registers, so that a window with nothing in it reads nothing else from memory.
        var (pair, others, hasMore) = (landmarks[0].Pair, _aboveAscii.Tables.AboveAscii, (ulong)landmarks.Length - 1);
        var offset = 0;
        for (var last = Math.Min(length, room) - Masks.Window; offset <= last; offset += Stride)
        {
            ref var units = ref Units.Add(ref from, offset);
            var block = TBlock.Load(ref units);
            if (typeof(TCopies) == typeof(Yes))
            {
                CompilerServices.Copy.Fixed(ref units, ref Units.Add(ref to, offset), Masks.Window);
            }

            var found = pair.StartsIn(block);
            if ((found | hasMore | (block.AboveAscii & others)) == 0)
            {
                continue;
            }

            if (others != 0 && _aboveAscii.Tables.MembersAboveAscii(block, ref units) != 0)
            {
                for (var starts = firsts.Tables.MembersOf(block, ref units); starts != 0; starts &= starts - 1)
                {
                    if (MayStartAt(ref from, offset + BitOperations.TrailingZeroCount(starts), length))
                    {
                        return StepBack(ref from, length, offset + BitOperations.TrailingZeroCount(starts));
                    }
                }

                continue;
            }

            if ((found = LandmarksIn(block, found)) != 0)
            {
                var first = BitOperations.TrailingZeroCount(found);
                var leading = OnesBelow(block.Listed(before.Tables.Bitmap), first);
                var isKnown = (leading < first || first >= maxBefore || offset == 0) && (block.AboveAscii & before.Tables.AboveAscii) == 0;
                return isKnown
                    ? new(offset + first, offset + first - Math.Min(leading, maxBefore))
                    : StepBack(ref from, length, offset + first);
            }
        }

        return Carefully<TCopies>(ref from, length, ref to, room, offset);
    }
}
#endif
