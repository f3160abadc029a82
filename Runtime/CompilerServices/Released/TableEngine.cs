namespace TransducerGen.CompilerServices;

/// <summary>Runs a machine from the tables of release 0.1.0, with a rope for each register.</summary>
/// <typeparam name="TUnit"><see cref="char"/> for UTF-16, <see cref="byte"/> for UTF-8.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class TableEngine<TUnit> : Engine<TUnit, NoRegisters>
{
    private readonly CharacterMap _classes;
    private readonly Step[] _steps;
    private readonly int[] _expectations;

    // A row for each state: the step plus 1 for each class, for the end and for the begin marker. 0 rejects.
    private readonly int[] _rows;

    /// <summary>Unpacks a machine.</summary>
    public TableEngine(Rejections? rejections, bool isOnePass, CharacterMap classes, string packed)
        : base(rejections, isOnePass)
    {
        var numbers = new PackedNumbers(packed);
        var texts = numbers.ReadList(() => Units.Encode<TUnit>(new string(numbers.ReadList(() => (char)numbers.Read()))));
        _classes = classes;
        _steps = numbers.ReadList(() => new Step(ReadInstructions(), ReadInstructions(), numbers.Read() - 1, numbers.Read()));
        _expectations = numbers.ReadRuns();
        _rows = numbers.ReadRuns();

        TableInstruction<TUnit>[] ReadInstructions() => numbers.ReadList(() => new TableInstruction<TUnit>(numbers, texts));
    }

    /// <inheritdoc/>
    protected internal override Outcome Run(
        ref TUnit input, int length, ref TUnit output, int capacity, ref Cursor<NoRegisters> cursor, ref Scratch<TUnit> scratch)
    {
        var (state, position) = cursor.State == 0 ? (1, IsOnePass ? 0 : -1) : (cursor.State, cursor.Position);
        var (rows, steps, classes) = (_rows, _steps, _classes);
        var mostSteps = _expectations.Length * (length + 2L);
        while (true)
        {
            int column = classes.Count + (position < 0 ? 1 : 0), width = 1;
            if ((uint)position < (uint)length)
            {
                position = IsOnePass ? position : Character.StartOf(ref input, position, length);
                var character = Character.At(ref input, position, length);
                (column, width) = (classes.ClassOf(character.Value), character.Width);
            }
            else if (cursor.MoreInput)
            {
                return cursor.Stop(Outcome.NeedsInput, state, position, cursor.Written);
            }

            var number = rows[((state - 1) * (classes.Count + 2)) + column];
            if (number == 0)
            {
                return cursor.Stop(Outcome.Rejected, _expectations[state - 1], position, cursor.Written);
            }

            var step = steps[number - 1];
            if (step.Output.Length > 0
                && !TryWrite(step.Output, ref input, position, width, ref output, capacity, ref cursor.Written, ref scratch))
            {
                return cursor.Stop(Outcome.NeedsRoom, state, position, cursor.Written);
            }

            if (step.Updates.Length > 0)
            {
                Update(step.Updates, ref input, position, width, scratch.Ropes);
            }

            if (step.Target == 0)
            {
                return Outcome.Accepted;
            }

            if (step.Move <= 0 && ++cursor.Steps > mostSteps)
            {
                return cursor.Stop(Outcome.Rejected, Rejections.EndlessRun, position, cursor.Written);
            }

            position += step.Move > 0 ? width : step.Move;
            state = step.Target;
        }
    }

    // Writing changes no register, so a step that runs out of room half way can simply be taken again.
    private static bool TryWrite(
        TableInstruction<TUnit>[] pieces,
        ref TUnit input,
        int position,
        int width,
        ref TUnit output,
        int capacity,
        ref int filled,
        ref Scratch<TUnit> scratch)
    {
        var written = filled;
        foreach (ref readonly var piece in pieces.AsSpan())
        {
            var room = capacity - written;
            switch (piece.Source)
            {
                case TableSource.Text when piece.Text.Length <= room:
                    written = Put.Exactly(ref output, written, ref piece.Text[0], 0, piece.Text.Length);
                    break;
                case TableSource.Character when Mappings.MaxLength((Mapping)piece.Operand, piece.Digits, width) <= room:
                    written = Mappings.PutSlice(
                        ref output, written, (Mapping)piece.Operand, piece.Digits, ref input, position, position + width);
                    break;
                case TableSource.CopiedRope when scratch.Ropes.Length(piece.Operand) <= room:
                    written = scratch.Ropes.Put(ref output, written, piece.Operand);
                    break;
                default:
                    return false;
            }
        }

        filled = written;
        return true;
    }

    private static void Update(TableInstruction<TUnit>[] updates, ref TUnit input, int position, int width, Ropes<TUnit> ropes)
    {
        foreach (ref readonly var update in updates.AsSpan())
        {
            switch (update.Source)
            {
                case TableSource.Text:
                    ropes.Add(update.Rope, update.Side, ref update.Text[0], 0, update.Text.Length);
                    break;
                case TableSource.Character:
                    ropes.AddMapped(
                        update.Rope, update.Side, (Mapping)update.Operand, update.Digits, ref input, position, position + width);
                    break;
                case TableSource.Nothing:
                    ropes.Clear(update.Rope);
                    break;
                default:
                    ropes.Join(update.Rope, update.Side, update.Operand, keepSource: update.Source == TableSource.CopiedRope);
                    break;
            }
        }
    }

    /// <param name="Output">What to write.</param>
    /// <param name="Updates">What to do to the ropes afterwards.</param>
    /// <param name="Move">-1, 0 or 1.</param>
    /// <param name="Target">A state counted from 1, or 0 to accept.</param>
    private sealed record Step(TableInstruction<TUnit>[] Output, TableInstruction<TUnit>[] Updates, int Move, int Target);
}
