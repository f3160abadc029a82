#if NET
using System.Runtime.Intrinsics;
#endif

namespace TransducerGen.CompilerServices;

/// <summary>The sets at which a machine's loops stop, one for each row of <see cref="Marks"/>.</summary>
/// <typeparam name="TUnit"><see cref="char"/> for UTF-16, <see cref="byte"/> for UTF-8.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class StopSets<TUnit>
{
    private readonly UnitSet<TUnit>[] _sets;

#if NET
    private readonly ulong _aboveAscii;
    private readonly bool _areFew = true;
#endif

    /// <summary>Takes at most <see cref="Marks.Rows"/> sets.</summary>
    public StopSets(params UnitSet<TUnit>[] sets)
    {
        _sets = sets;
#if NET
        foreach (var set in sets)
        {
            _aboveAscii |= set.Tables.AboveAscii;
            _areFew &= set.Tables.IsFew;
        }
#endif
    }

    internal UnitSet<TUnit> this[int row] => _sets[row];

#if NET
    /// <summary>Marks as many whole windows as the input and the marks have room for.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void Mark(ref TUnit input, int start, int length, ref Marks marks)
    {
        if (Masks.Uses512)
        {
            Mark<Block512>(ref input, start, length, ref marks);
        }
        else if (Masks.Uses256)
        {
            Mark<BlockPair<Block256>>(ref input, start, length, ref marks);
        }
        else
        {
            Mark<BlockPair<BlockPair<Block128>>>(ref input, start, length, ref marks);
        }
    }

    [MethodImpl(Compilation.HotLoop)]
    private void Mark<TBlock>(ref TUnit input, int start, int length, ref Marks marks)
        where TBlock : struct, IBlock<TBlock>
    {
        // Unrolled, so that the tables stay in registers. A missing row repeats the last.
        var (rows, aboveAscii, areFew, covered) =
            (_sets.Length, _aboveAscii, _areFew, Math.Min(Marks.MaxCovered, (length - start) & -Masks.Window));
        Vector512<byte> first = TableOf(0), second = TableOf(Math.Min(1, rows - 1)), third = TableOf(rows - 1);
        var index = 0;

        // The commonest case has a loop of its own, with no test in it.
        for (var end = areFew && aboveAscii == 0 ? covered : 0; index < end; index += Masks.Window)
        {
            ref var units = ref Units.Add(ref input, start + index);
            var block = TBlock.Load(ref units);
            Masks.Prefetch(ref units, Marks.MaxCovered);
            marks.SetAll(index, block.Few(first), block.Few(second), block.Few(third));
        }

        for (; index < covered; index += Masks.Window)
        {
            ref var units = ref Units.Add(ref input, start + index);
            var block = TBlock.Load(ref units);
            Masks.Prefetch(ref units, Marks.MaxCovered);
            if ((block.AboveAscii & aboveAscii) != 0)
            {
                for (var row = 0; row < rows; row++)
                {
                    marks.Set(row, index, _sets[row].Tables.MembersOf(block, ref units));
                }
            }
            else if (areFew)
            {
                marks.SetAll(index, block.Few(first), block.Few(second), block.Few(third));
            }
            else
            {
                marks.SetAll(index, block.Listed(first), block.Listed(second), block.Listed(third));
            }
        }

        (marks.Start, marks.Covered) = (start, covered);
        marks.Close(covered);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector512<byte> TableOf(int row) => _areFew ? _sets[row].Tables.ByLowNibble : _sets[row].Tables.Bitmap;
#endif
}
