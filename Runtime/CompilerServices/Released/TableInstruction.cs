namespace TransducerGen.CompilerServices;

/// <summary>What a <see cref="TableInstruction{TUnit}"/> takes its text from.</summary>
internal enum TableSource
{
    Text,
    Character,
    CopiedRope,
    MovedRope,

    /// <summary>No text: the instruction empties its rope.</summary>
    Nothing,
}

/// <summary>One piece of text for the output, or for one end of a rope.</summary>
internal readonly struct TableInstruction<TUnit>
{
    public TableInstruction(PackedNumbers numbers, TUnit[][] texts)
    {
        (Source, Rope, Side) = ((TableSource)numbers.Read(), numbers.Read(), (Side)numbers.Read());
        (Operand, Digits) = (numbers.Read(), numbers.Read());
        Text = Source == TableSource.Text ? texts[Operand] : [];
    }

    public TableSource Source { get; }

    public int Rope { get; }

    public Side Side { get; }

    /// <summary>The number of a text or of a rope, or a <see cref="Mapping"/>.</summary>
    public int Operand { get; }

    public int Digits { get; }

    public TUnit[] Text { get; }
}
