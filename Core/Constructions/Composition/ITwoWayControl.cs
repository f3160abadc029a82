using TransducerGen.Core.Machines;

namespace TransducerGen.Core.Constructions.Composition;

/// <summary>A two-way transducer whose states are made as they are asked for. State 0 is the initial one.</summary>
internal interface ITwoWayControl<in TSymbol>
{
    /// <summary>Null rejects.</summary>
    TwoWayTransition? Step(int state, TSymbol symbol);

    /// <summary>The parts of a name for a state, which need not be unique.</summary>
    IEnumerable<string> Describe(int state);
}
