namespace TransducerGen.CompilerServices;

/// <summary>Passes over text in which no match of any rewrite rule can start, by looking for the rules' rarest characters.</summary>
/// <typeparam name="TUnit"><see cref="char"/> for UTF-16, <see cref="byte"/> for UTF-8.</typeparam>
/// <param name="before">The characters that can stand between the start of a match and its landmark.</param>
/// <param name="maxBefore">The greatest number of them.</param>
/// <param name="landmarks">Every match contains one of these.</param>
public sealed class Search<TUnit>(UnitSet<TUnit> before, int maxBefore, params Landmark<TUnit>[] landmarks)
    where TUnit : unmanaged
{
    /// <summary>True proves that nothing in the whole input matches.</summary>
    public bool FindsNothing(ref TUnit input, int length) => Find<No>(ref input, ref input, length, length) == length;

    /// <summary>
    /// Copies the text before the first place where a match may start, or what fits of it, and returns its length.
    /// It sets <paramref name="searched"/> to the offset before which another call would find the same.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Copy(ref TUnit input, int position, int length, ref TUnit output, int written, int capacity, ref int searched)
    {
        var found = CopyToCandidate(ref Units.Add(ref input, position), length - position, ref Units.Add(ref output, written), capacity - written);
        searched = position + found.Position + 1;
        return found.Written;
    }

    [MethodImpl(Compilation.HotLoop)]
    private Progress CopyToCandidate(ref TUnit from, int available, ref TUnit to, int room)
    {
        var found = Find<Yes>(ref from, ref to, Math.Min(available, room), available);
        var start = found;

        // Units above ASCII are not counted, as several may be one character.
        for (int left = maxBefore, unit; left > 0 && start > 0 && before.MayHold(unit = Units.At(ref from, start - 1)); start--)
        {
            left -= unit < 0x80 ? 1 : 0;
        }

        return new(found, start == room && start < available ? Character.StartOf(ref from, start, available) : start);
    }

    /// <summary>The first offset before <paramref name="limit"/> at which a landmark may start, or else the limit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Find<TCopies>(ref TUnit from, ref TUnit to, int limit, int length)
    {
        var offset = 0;
#if NET
        for (var last = Math.Min(limit, length - Block.Length) - Block.Length; Block.IsAccelerated && offset <= last; offset += Block.Length)
        {
            uint mask = 0;
            foreach (var landmark in landmarks)
            {
                mask |= landmark.Candidates(ref Units.Add(ref from, offset));
            }

            if (typeof(TCopies) == typeof(Yes))
            {
                Block.Copy(ref Units.Add(ref from, offset), ref Units.Add(ref to, offset));
            }

            for (; mask != 0; mask &= mask - 1)
            {
                if (MayStartAt(ref from, offset + Block.First(mask), length))
                {
                    return offset + Block.First(mask);
                }
            }
        }
#endif
        for (; offset < limit && !MayStartAt(ref from, offset, length); offset++)
        {
            if (typeof(TCopies) == typeof(Yes))
            {
                Units.Add(ref to, offset) = Units.Add(ref from, offset);
            }
        }

        return offset;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool MayStartAt(ref TUnit text, int offset, int length)
    {
        foreach (var landmark in landmarks)
        {
            if (landmark.MayStartAt(ref text, offset, length))
            {
                return true;
            }
        }

        return false;
    }
}
