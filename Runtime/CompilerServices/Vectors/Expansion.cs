#if NET
using System.Numerics;
#endif

namespace TransducerGen.CompilerServices;

/// <summary>
/// Copies text and replaces some ASCII characters by up to seven code units each, without a branch on which character it is.
/// </summary>
/// <typeparam name="TUnit"><see cref="char"/> for UTF-16, <see cref="byte"/> for UTF-8.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Expansion<TUnit>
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
            Put.Unit(ref _entries[unit * EntryLength], 0, unit);
            Put.Unit(ref _entries[unit * EntryLength], EntryLength - 1, stops.HoldsAscii(unit) ? Unhandled : 1);
        }

        for (var index = 0; index < replaced.Length; index++)
        {
            var text = Units.Encode<TUnit>(replacements[index]);
            text.CopyTo(_entries, replaced[index] * EntryLength);
            Put.Unit(ref _entries[replaced[index] * EntryLength], EntryLength - 1, text.Length);
        }
    }

    /// <summary>Goes on until the input ends, the room does, or a stop has no replacement. It may write beyond what it reports.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Progress Apply(ref TUnit input, int position, int length, ref TUnit output, int written, int capacity)
    {
        ref var from = ref Units.Add(ref input, position);
        ref var to = ref Units.Add(ref output, written);
        var done =
#if NET
            Masks.IsAccelerated && length - position >= 2 * Masks.Window ?
                ByWindows(ref from, length - position, ref to, capacity - written) :
#endif
            ByEights(ref from, length - position, ref to, capacity - written, default);
        return new(position + done.Position, written + done.Written);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int LengthOf(ref TUnit entries, int unit) => Units.At(ref Units.Add(ref entries, unit * EntryLength), EntryLength - 1);

#if NET
    [MethodImpl(Compilation.HotLoop)]
    private Progress ByWindows(ref TUnit input, int length, ref TUnit output, int capacity)
    {
        const int Near = 16, Dense = 24;
        ref var entries = ref Units.First(_entries);

        // A lone ASCII character among stops above ASCII, such as a space in Russian, is not worth a window.
        int lone = Units.At(ref input, 0), next = Units.At(ref input, 1);
        if (next >= 128 && lone < 128 && _stops.RangesHold(next) && capacity >= EntryLength && LengthOf(ref entries, lone) != Unhandled)
        {
            Copy.Fixed(ref Units.Add(ref entries, lone * EntryLength), ref output, EntryLength);
            return new(1, LengthOf(ref entries, lone));
        }

        int position = 0, written = 0;
        ref readonly var stops = ref _stops.Tables;

        // After a stop a whole window may be copied from just past it, so a second one must be there to read and to write.
        int lastPosition = length - (2 * Masks.Window), lastWritten = capacity - (Masks.Window * EntryLength);
        while (position <= lastPosition && written <= lastWritten)
        {
            var mask = Masks.OfWindow(ref Units.Add(ref input, position), in stops);
            var start = position;

            // In a script above ASCII, stops are rare but dear to find one by one.
            if ((Units.At(ref input, position) | Units.At(ref input, position + 1)) >= 128 && mask == 0)
            {
                var most = Math.Min(lastPosition - position, lastWritten - written);
                var clean = CleanWindows.Copy(ref Units.Add(ref input, position), ref Units.Add(ref output, written), most, in stops);
                (position, written) = (position + clean, written + clean);
                continue;
            }

            if (BitOperations.PopCount(mask) > Dense)
            {
                // With so many stops, the copies between them would cost more than looking up every unit.
                for (int unit, count;
                    position < start + Masks.Window
                    && (unit = Units.At(ref input, position)) < 128
                    && (count = LengthOf(ref entries, unit)) != Unhandled;
                    position++)
                {
                    Copy.Fixed(ref Units.Add(ref entries, unit * EntryLength), ref Units.Add(ref output, written), EntryLength);
                    written += count;
                }

                if (position == start + Masks.Window)
                {
                    continue;
                }

                mask &= ulong.MaxValue << (position - start);
            }

            Copy.Fixed(ref Units.Add(ref input, position), ref Units.Add(ref output, written), Masks.Window);
            while (mask != 0)
            {
                var stop = start + BitOperations.TrailingZeroCount(mask);
                written += stop - position;
                int unit = Units.At(ref input, stop), count;
                if (unit >= 128 || (count = LengthOf(ref entries, unit)) == Unhandled)
                {
                    return new(stop, written);
                }

                Copy.Fixed(ref Units.Add(ref entries, unit * EntryLength), ref Units.Add(ref output, written), EntryLength);
                written += count;
                position = stop + 1;
                mask &= mask - 1;
                if (start + BitOperations.TrailingZeroCount(mask) - position <= Near)
                {
                    Copy.Fixed(ref Units.Add(ref input, position), ref Units.Add(ref output, written), Near);
                }
                else
                {
                    Copy.Fixed(ref Units.Add(ref input, position), ref Units.Add(ref output, written), Masks.Window);
                }
            }

            written += start + Masks.Window - position;
            position = start + Masks.Window;
        }

        return ByEights(ref input, length, ref output, capacity, new(position, written));
    }
#endif

    // Eight units without a stop are copied at once, and others are looked up one by one.
    [MethodImpl(Compilation.HotLoop)]
    private Progress ByEights(ref TUnit input, int length, ref TUnit output, int capacity, Progress start)
    {
        int position = start.Position, written = start.Written;
        ref var entries = ref Units.First(_entries);
        while (position < length)
        {
#if NET
            // The last group overlaps the one before it. If it has no stop, the overlap was copied unchanged,
            // unless another thread has changed the input: so the way back must be checked too.
            var group = Math.Min(position, length - 8);
            if (Masks.IsAccelerated && group >= 0 && written >= position - group && capacity - written >= group + 8 - position
                && Block128.Members(ref Units.Add(ref input, group), ref Units.Add(ref input, group), in _stops.Tables) == 0)
            {
                written += group - position;
                Copy.Fixed(ref Units.Add(ref input, group), ref Units.Add(ref output, written), 8);
                written += 8;
                position = group + 8;
                continue;
            }
#endif
            for (var end = position + Math.Min(8, length - position); position < end; position++)
            {
                int unit = Units.At(ref input, position), count;
                if (unit < 128 && capacity - written >= EntryLength && (count = LengthOf(ref entries, unit)) != Unhandled)
                {
                    Copy.Fixed(ref Units.Add(ref entries, unit * EntryLength), ref Units.Add(ref output, written), EntryLength);
                    written += count;
                }
                else if (written < capacity && !_stops.Holds(unit))
                {
                    written = Put.Unit(ref output, written, unit);
                }
                else
                {
                    return Stop(ref input, length, ref output, capacity, new(position, written));
                }
            }
        }

        return new(position, written);
    }

    [MethodImpl(Compilation.HotLoop)]
    private Progress Stop(ref TUnit input, int length, ref TUnit output, int capacity, Progress at)
    {
        var unit = Units.At(ref input, at.Position);
        if (unit >= 128)
        {
            // The room may have ended inside a character that was being copied.
            var start = Character.StartOf(ref input, at.Position, length);
            return new(start, Math.Max(0, at.Written - (at.Position - start)));
        }

        var count = LengthOf(ref Units.First(_entries), unit);
        return count == Unhandled || count > capacity - at.Written
            ? at
            : new(at.Position + 1, Put.Exactly(ref output, at.Written, ref _entries[unit * EntryLength], 0, count));
    }
}
