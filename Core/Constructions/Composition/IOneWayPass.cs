using TransducerGen.Core.Machines;

namespace TransducerGen.Core.Constructions.Composition;

/// <summary>
/// A deterministic pass over the whole tape that marks each symbol with the state in which it reads it.
/// It reads its first marker in one state only.
/// </summary>
internal interface IOneWayPass<in TSymbol>
{
    Move Direction { get; }

    /// <summary>Its state to the left of the begin marker: the first of a pass to the right, the last of a pass to the left.</summary>
    int LeftmostState { get; }

    /// <summary>Null rejects.</summary>
    int? Next(int state, TSymbol symbol);

    /// <summary>The states from which the symbol leads to this one.</summary>
    IEnumerable<int> Previous(int state, TSymbol symbol);

    /// <summary>The parts of a name for a state.</summary>
    IEnumerable<string> Describe(int state);
}

/// <summary>A symbol, and the state in which a pass reads it.</summary>
internal readonly record struct Marked<TSymbol>(TSymbol Symbol, int State);
