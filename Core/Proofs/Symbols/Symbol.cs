using TransducerGen.Core.Unicode;

namespace TransducerGen.Core.Proofs.Symbols;

internal enum SymbolKind
{
    /// <summary>One character, or a mark.</summary>
    Constant,

    /// <summary>One character that depends on the one being read. <see cref="SymbolTable"/> knows how.</summary>
    Term,

    /// <summary>What a slot of the source state holds.</summary>
    Slot,

    /// <summary>In the summary of a run, what a slot held when the run began.</summary>
    Incoming,

    /// <summary>Text that is still to come.</summary>
    Gap,
}

/// <summary>One place in a word. Unlike an item, a symbol that is text is exactly one character.</summary>
internal readonly record struct Symbol(SymbolKind Kind, int Value)
{
    /// <summary>Read after the last character. Marks are numbered past Unicode, so no text has one.</summary>
    public const int EndMark = CodePointSet.MaxCodePoint + 1;

    public const int LastMark = int.MaxValue - 1;

    public static Symbol It => new(SymbolKind.Term, 0);

    public static Symbol Gap => new(SymbolKind.Gap, 0);

    public bool IsText => Kind is SymbolKind.Constant or SymbolKind.Term;

    public static Symbol Constant(int character) => new(SymbolKind.Constant, character);

    public static Symbol Slot(int slot) => new(SymbolKind.Slot, slot);
}
