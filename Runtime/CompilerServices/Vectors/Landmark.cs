namespace TransducerGen.CompilerServices;

/// <summary>A row of characters that every match of a rewrite rule contains. It errs only by reporting too many places.</summary>
/// <typeparam name="TUnit"><see cref="char"/> for UTF-16, <see cref="byte"/> for UTF-8.</typeparam>
public sealed class Landmark<TUnit>
    where TUnit : unmanaged
{
    private readonly UnitSet<TUnit>[] _sets;
    private readonly UnitSet<TUnit> _first;
    private readonly UnitSet<TUnit> _second;
    private readonly int _distance;

    // The characters between the two that are tested, where one of several code units would shift the second.
    private readonly UnitSet<TUnit>? _shifting;

    /// <summary>Prepares the search.</summary>
    /// <param name="distance">Which set, besides the first, is tested a block at a time; less than 32, and 0 for none.</param>
    /// <param name="shifting">The first units of the characters of several units in the sets before that one, or null if there are none.</param>
    /// <param name="sets">For each character, the units that can start it.</param>
    public Landmark(int distance, UnitSet<TUnit>? shifting, params UnitSet<TUnit>[] sets) =>
        (_sets, _first, _second, _distance, _shifting) = (sets, sets[0], sets[distance], distance, shifting);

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

            if (unit >= (typeof(TUnit) == typeof(byte) ? 0x80 : 0xD800))
            {
                break;
            }
        }

        return true;
    }

#if NET
    /// <summary>The units of a block at which the row may start. It reads the next block too.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal uint Candidates(ref TUnit block)
    {
        var mask = Block.Members(ref block, _first, _first.Tables.IsFew);
        if (mask == 0 || _distance == 0)
        {
            return mask;
        }

        ref var later = ref Units.Add(ref block, _distance);
        return _shifting is { } shifting && (Block.Members(ref block, shifting, few: false) | Block.Members(ref later, shifting, few: false)) != 0
            ? mask
            : mask & Block.Members(ref later, _second, _second.Tables.IsFew);
    }
#endif
}
