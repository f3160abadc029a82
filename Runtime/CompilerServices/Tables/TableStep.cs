namespace TransducerGen.CompilerServices;

/// <summary>A transition of a <see cref="TableMachine{TUnit}"/> that does more than pass or copy a character.</summary>
internal sealed class TableStep<TUnit>
{
    public readonly TablePiece<TUnit>[] Output;

    /// <summary>-1, 0 or 1.</summary>
    public readonly int Move;

    /// <summary>Where the next state's row starts, or a negative number to accept.</summary>
    public readonly int TargetRow;

    public readonly bool HasUpdates;

    private readonly RopeUpdate[] _ropeUpdates;
    private readonly SlotUpdate[] _slotUpdates;

    public TableStep(PackedNumbers numbers, (TUnit[], int)[] literals, int rowLength)
    {
        Output = numbers.ReadList(() => new TablePiece<TUnit>(numbers, literals));
        _ropeUpdates = numbers.ReadList(() => new RopeUpdate(numbers.Read(), (Side)numbers.Read(), new(numbers, literals)));
        _slotUpdates = numbers.ReadList(() => new SlotUpdate(numbers.Read(), new(numbers)));
        (Move, TargetRow) = (numbers.Read() - 1, (numbers.Read() - 1) * rowLength);
        HasUpdates = _ropeUpdates.Length + _slotUpdates.Length > 0;
    }

    public void Update(ref TUnit input, ref TableRegisters registers, ref Scratch<TUnit> scratch)
    {
        foreach (var (rope, side, piece) in _ropeUpdates)
        {
            piece.AddTo(scratch.Ropes, rope, side, ref input, ref registers);
        }

        // Every sum reads the slots as they were before the step.
        Unsafe.SkipInit(out TableRegisters values);
        foreach (var update in _slotUpdates)
        {
            values[update.Slot] = update.Value.In(ref registers);
        }

        foreach (var update in _slotUpdates)
        {
            registers[update.Slot] = values[update.Slot];
        }
    }

    private sealed record RopeUpdate(int Rope, Side Side, TablePiece<TUnit> Piece);

    private sealed record SlotUpdate(int Slot, TableSum Value);
}
