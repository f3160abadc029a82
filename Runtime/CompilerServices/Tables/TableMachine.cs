namespace TransducerGen.CompilerServices;

/// <summary>
/// Runs a machine of either kind from tables, which serves one so large that its code would take too long to compile.
/// Steps that only pass or copy a character, as most do, are taken in bursts with no branch on the character.
/// </summary>
/// <typeparam name="TUnit"><see cref="char"/> for UTF-16, <see cref="byte"/> for UTF-8.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class TableMachine<TUnit> : Engine<TUnit, TableRegisters>
{
    // A whole burst that ends in the state where it began suggests a long run, which vectors then take.
    private const int BurstLength = 32;

    // A row has a column for each class, and then these. The last is for units that must be decoded, and always ends a burst.
    private const int EndColumn = 0, BeginColumn = 1, DecodeColumn = 2, OtherColumns = 3;

    private const int Reject = ~0;

    private readonly CharacterMap _classes;
    private readonly int _classCount;
    private readonly int _rowLength;
    private readonly ushort[] _columnOfUnit;
    private readonly TableStep<TUnit>[] _steps;

    // An entry is twice the start of the next row, plus 1 if the character is copied; or the complement of a step counted from 1.
    private readonly int[] _rows;

    // For each state, the number of its expectation, and the pairs of slots that bound the input that it holds.
    private readonly int[] _expectations;
    private readonly int[][] _heldSlots;

    private readonly Loop?[] _loops;

    /// <summary>Unpacks a machine, in the order in which the generator's MachineTables writes it.</summary>
    public TableMachine(Rejections? rejections, bool isOnePass, CharacterMap classes, string packed)
        : base(rejections, isOnePass)
    {
        var numbers = new PackedNumbers(packed);
        (_classes, _classCount, _rowLength) = (classes, classes.Count, classes.Count + OtherColumns);
        var literals = numbers.ReadList(() => TablePiece<TUnit>.ReadLiteral(numbers));
        _steps = numbers.ReadList(() => new TableStep<TUnit>(numbers, literals, _rowLength));
        _expectations = numbers.ReadRuns();
        _heldSlots = numbers.ReadList(numbers.ReadNumbers);
        _loops = new Loop[_expectations.Length];

        // The lowest bit of a packed entry says which of the two kinds it is, and 0 rejects.
        _rows = numbers.ReadRuns();
        for (var i = 0; i < _rows.Length; i++)
        {
            var entry = _rows[i] >> 1;
            _rows[i] = (_rows[i] & 1) == 0 ? ~entry : (2 * (entry >> 1) * _rowLength) + (entry & 1);
        }

        var isUtf8 = typeof(TUnit) == typeof(byte);
        _columnOfUnit = classes.ClassesBelow(isUtf8 ? 0x100 : 0x10000);
        var decoded = isUtf8 ? _columnOfUnit.AsSpan(0x80) : _columnOfUnit.AsSpan(0xD800, 0x800);
        decoded.Fill(checked((ushort)(_classCount + DecodeColumn)));
    }

    /// <inheritdoc/>
    protected internal override Outcome Run(
        ref TUnit input, int length, ref TUnit output, int capacity, ref Cursor<TableRegisters> cursor, ref Scratch<TUnit> scratch)
    {
        var (row, position) = cursor.State == 0 ? (0, IsOnePass ? 0 : -1) : ((cursor.State - 1) * _rowLength, cursor.Position);
        var written = cursor.Written;
        while (true)
        {
            if (position >= 0)
            {
                var (count, firstRow) = (Math.Min(BurstLength, Math.Min(length - position, capacity - written)), row);
                var end = position + count;
                Burst(ref input, ref position, end, ref output, ref written, ref row);
                if (position == end && count == BurstLength)
                {
                    if (row == firstRow && position < length)
                    {
                        var progress = LoopOf(row).Apply(ref input, position, length, ref output, written, capacity);
                        (position, written) = (progress.Position, progress.Written);
                    }

                    continue;
                }
            }

            int column, width = 1;
            if ((uint)position >= (uint)length)
            {
                if (cursor.MoreInput)
                {
                    return Pause(Outcome.NeedsInput, row, position, written, ref cursor);
                }

                column = _classCount + (position < 0 ? BeginColumn : EndColumn);
            }
            else if ((column = _columnOfUnit[Units.At(ref input, position)]) >= _classCount)
            {
                var character = Character.At(ref input, position, length);
                (column, width) = (_classes.ClassOf(character.Value), character.Width);
            }

            var entry = _rows[row + column];
            if (entry >= 0)
            {
                if ((entry & 1) != 0)
                {
                    if (capacity - written < width)
                    {
                        return Pause(Outcome.NeedsRoom, row, position, written, ref cursor);
                    }

                    written = Put.Character(ref output, written, ref input, position, width);
                }

                (row, position) = (entry >> 1, position + width);
                continue;
            }

            if (entry == Reject)
            {
                return cursor.Stop(Outcome.Rejected, _expectations[row / _rowLength], position, written);
            }

            // Writing changes no register, so a step that runs out of room half way can simply be taken again.
            var (step, filled) = (_steps[~entry - 1], written);
            (cursor.Registers[TableRegisters.Here], cursor.Registers[TableRegisters.Next]) = (position, position + width);
            foreach (var piece in step.Output)
            {
                if ((filled = piece.Write(ref input, ref output, filled, capacity, ref cursor.Registers, ref scratch)) < 0)
                {
                    return Pause(Outcome.NeedsRoom, row, position, written, ref cursor);
                }
            }

            (row, written) = (step.TargetRow, filled);
            if (step.HasUpdates)
            {
                step.Update(ref input, ref cursor.Registers, ref scratch);
            }

            if (row < 0)
            {
                return cursor.Accept(written);
            }

            // A halting run is never twice in the same state at the same place.
            if (step.Move <= 0 && ++cursor.Steps > _expectations.Length * (length + 2L))
            {
                return cursor.Stop(Outcome.Rejected, Rejections.EndlessRun, position, written);
            }

            position += step.Move > 0 ? width : step.Move;
            if (step.Move < 0 && position > 0 && Units.At(ref input, position) >= 0x80)
            {
                position = Character.StartOf(ref input, position, length);
            }
        }
    }

    /// <inheritdoc/>
    protected internal override void ListHeldText(ref Cursor<TableRegisters> cursor, HeldText held)
    {
        cursor.Registers[TableRegisters.Here] = cursor.Position;
        var slots = cursor.State == 0 ? [] : _heldSlots[cursor.State - 1];
        for (var i = 0; i < slots.Length; i += 2)
        {
            held.Keep((int)cursor.Registers[slots[i]], (int)cursor.Registers[slots[i + 1]]);
        }
    }

    /// <inheritdoc/>
    protected internal override void FollowHeldText(ref Cursor<TableRegisters> cursor, HeldText held)
    {
        // Several pieces can share a slot, which must move only once. After a rejection the state is not one of ours.
        var before = cursor.Registers;
        foreach (var slot in cursor.State > 0 && cursor.State <= _heldSlots.Length ? _heldSlots[cursor.State - 1] : [])
        {
            cursor.Registers[slot] = held.Moved((int)before[slot]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Burst(ref TUnit input, ref int position, int end, ref TUnit output, ref int written, ref int row)
    {
        ref var rows = ref Units.First(_rows);
        ref var columns = ref Units.First(_columnOfUnit);
        for (; position < end; position++)
        {
            var unit = Units.At(ref input, position);
            var entry = Units.Add(ref Units.Add(ref rows, Units.Add(ref columns, unit)), row);
            if (entry < 0)
            {
                break;
            }

            Put.Unit(ref output, written, unit);
            written += entry & 1;
            row = entry >> 1;
        }
    }

    private Outcome Pause(Outcome outcome, int row, int position, int written, ref Cursor<TableRegisters> cursor) =>
        cursor.Stop(outcome, (row / _rowLength) + 1, position, written);

    private Loop LoopOf(int row) => _loops[row / _rowLength] ??= FindLoop(row);

    // It takes either the characters that the state copies or those that it passes, whichever are more.
    private Loop FindLoop(int row)
    {
        var entries = _rows.AsSpan(row, _classCount).ToArray();
        var ascii = Enumerable.Range(0, 128).ToLookup(unit => entries[_columnOfUnit[unit]]);
        var taken = ascii[(2 * row) + 1].Count() > ascii[2 * row].Count() ? (2 * row) + 1 : 2 * row;
        var takesAllOthers = _classes.ClassesAboveAscii.All(column => entries[column] == taken);
        var members = new string([.. ascii[taken].Select(unit => (char)unit)]);
        return new(new(members, inverted: true, takesAllOthers ? [] : [0x80, 0xFFFF]), Copies: taken != 2 * row);
    }

    /// <summary>The vector loop of a state.</summary>
    private sealed record Loop(UnitSet<TUnit> Stops, bool Copies)
    {
        [MethodImpl(MethodImplOptions.NoInlining)]
        public Progress Apply(ref TUnit input, int position, int length, ref TUnit output, int written, int capacity)
        {
            var run = Copies
                ? Runs.Copy(ref input, position, length, ref output, written, capacity, Stops)
                : Runs.Skip(ref input, position, length - position, Stops);
            return new(position + run, Copies ? written + run : written);
        }
    }
}
