#if NET
using System.Runtime.Intrinsics;
#endif

namespace TransducerGen.CompilerServices;

/// <summary>A row of characters to search for. It errs only by reporting too many places.</summary>
/// <typeparam name="TUnit"><see cref="char"/> for UTF-16, <see cref="byte"/> for UTF-8.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Landmark<TUnit>
{
    private readonly UnitSet<TUnit>[] _sets;

#if NET
    private readonly (Vector512<byte> Bitmap, int Distance)[] _otherBitmaps;
#endif

    /// <summary>Prepares the search.</summary>
    /// <param name="distance">Which set is tested along with the first, before any other.</param>
    /// <param name="sets">For each of up to nine characters, the units that can start it.</param>
    public Landmark(int distance, params UnitSet<TUnit>[] sets)
    {
        _sets = sets;
#if NET
        Pair = new(sets[0].Tables, sets[distance].Tables, distance);
        _otherBitmaps = new (Vector512<byte>, int)[sets.Length - (distance == 0 ? 1 : 2)];
        for (int index = 1, filled = 0; index < sets.Length; index++)
        {
            if (index != distance)
            {
                _otherBitmaps[filled++] = (sets[index].Tables.Bitmap, index);
            }
        }
#endif
    }

    /// <summary>Whether the row may start at an offset. It does if the text ends before that is known.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal bool MayStartAt(ref TUnit text, int offset, int length)
    {
        foreach (var set in _sets)
        {
            if (offset == length)
            {
                break;
            }

            var unit = Units.At(ref text, offset++);
            if (!set.Holds(unit))
            {
                return false;
            }

            // What follows a character of several units is not at a known offset.
            if (unit >= (typeof(TUnit) == typeof(byte) ? 0x80 : 0xD800))
            {
                break;
            }
        }

        return true;
    }

#if NET
    internal ProbePair Pair { get; }

    /// <summary>Of the places in a block where <see cref="Pair"/> stands, those where the whole row does, in ASCII.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal ulong Confirm<TBlock>(TBlock block, ulong starts)
        where TBlock : struct, IBlock<TBlock>
    {
        var others = _otherBitmaps;
        for (var index = 0; index < others.Length && starts != 0; index++)
        {
            starts &= block.Listed(others[index].Bitmap) >> others[index].Distance;
        }

        return starts;
    }
#endif
}
