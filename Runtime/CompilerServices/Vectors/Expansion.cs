namespace TransducerGen.CompilerServices;

/// <summary>Copies text and replaces some ASCII characters by up to seven code units each, without a branch on which character it is.</summary>
/// <typeparam name="TUnit"><see cref="char"/> for UTF-16, <see cref="byte"/> for UTF-8.</typeparam>
public sealed class Expansion<TUnit>
    where TUnit : unmanaged
{
    // An entry is stored whole. Its last unit is its true length, or Unhandled.
    private const int EntryLength = 8;
    private const int Unhandled = 0xFF;

    private readonly TUnit[] _entries = new TUnit[128 * EntryLength];
    private readonly UnitSet<TUnit> _stops;

    /// <summary>Builds the table.</summary>
    /// <param name="stops">All units that are not simply copied. One that is not replaced ends a run.</param>
    /// <param name="replaced">The characters that are replaced.</param>
    /// <param name="replacements">The text for each of them.</param>
    public Expansion(UnitSet<TUnit> stops, string replaced, params string[] replacements)
    {
        _stops = stops;
        for (var unit = 0; unit < 128; unit++)
        {
            var index = replaced.IndexOf((char)unit);
            var text = Units.Encode<TUnit>(index >= 0 ? replacements[index] : ((char)unit).ToString());
            text.CopyTo(_entries, unit * EntryLength);
            Put.Unit(ref _entries[unit * EntryLength], EntryLength - 1, index < 0 && stops.Holds(unit) ? Unhandled : text.Length);
        }
    }

    /// <summary>Goes on until the input ends, the room does, or a stop has no replacement. It may write beyond what it reports.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Progress Apply(ref TUnit input, int position, int length, ref TUnit output, int written, int capacity)
    {
        ref var from = ref Units.Add(ref input, position);
        ref var to = ref Units.Add(ref output, written);
        var done = Block.IsAccelerated && length - position >= 2 * Block.Length
            ? ByBlocks(ref from, length - position, ref to, capacity - written)
            : Carefully(ref from, length - position, ref to, capacity - written, default);
        return new(position + done.Position, written + done.Written);
    }

    [MethodImpl(Compilation.HotLoop)]
    private Progress ByBlocks(ref TUnit input, int length, ref TUnit output, int capacity)
    {
        int position = 0, written = 0;
#if NET
        ref var entries = ref Units.First(_entries);
        var stops = _stops;

        // After each stop a whole block is copied from just past it, so a second block must be there to read and to write.
        int lastPosition = length - (2 * Block.Length), lastWritten = capacity - (Block.Length * EntryLength);
        while (position <= lastPosition && written <= lastWritten)
        {
            var mask = Block.Members(ref Units.Add(ref input, position), stops, stops.Tables.IsFew);
            Block.Copy(ref Units.Add(ref input, position), ref Units.Add(ref output, written));
            var block = position;
            for (; mask != 0; mask &= mask - 1)
            {
                var stop = block + Block.First(mask);
                written += stop - position;
                int unit = Units.At(ref input, stop), count;
                if (unit >= 128 || (count = Units.At(ref entries, (unit * EntryLength) + EntryLength - 1)) == Unhandled)
                {
                    return new(stop, written);
                }

                Block.CopyEight(ref Units.Add(ref entries, unit * EntryLength), ref Units.Add(ref output, written));
                written += count;
                position = stop + 1;
                Block.Copy(ref Units.Add(ref input, position), ref Units.Add(ref output, written));
            }

            written += block + Block.Length - position;
            position = block + Block.Length;
        }
#endif
        return Carefully(ref input, length, ref output, capacity, new(position, written));
    }

    [MethodImpl(Compilation.HotLoop)]
    private Progress Carefully(ref TUnit input, int length, ref TUnit output, int capacity, Progress start)
    {
        int position = start.Position, written = start.Written;
        ref var entries = ref Units.First(_entries);
        while (position < length)
        {
            var unit = Units.At(ref input, position);
            if (!_stops.Holds(unit))
            {
                var run = Runs.Copy(ref Units.Add(ref input, position), length - position, ref Units.Add(ref output, written), capacity - written, _stops);
                if (run == 0)
                {
                    break;
                }

                position += run;
                written += run;
                continue;
            }

            var count = unit < 128 ? Units.At(ref entries, (unit * EntryLength) + EntryLength - 1) : Unhandled;
            if (count == Unhandled || capacity - written < count)
            {
                break;
            }

            if (capacity - written >= EntryLength)
            {
                Block.CopyEight(ref Units.Add(ref entries, unit * EntryLength), ref Units.Add(ref output, written));
            }
            else
            {
                Put.Exactly(ref output, written, ref Units.Add(ref entries, unit * EntryLength), 0, count);
            }

            written += count;
            position++;
        }

        return new(position, written);
    }
}
