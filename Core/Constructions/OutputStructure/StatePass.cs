using TransducerGen.Core.Constructions.Composition;
using TransducerGen.Core.Constructions.Frames;
using TransducerGen.Core.Machines;

namespace TransducerGen.Core.Constructions.OutputStructure;

/// <summary>The paper's left-to-right transducer A': it marks each symbol with the state in which the SST reads it.</summary>
internal sealed class StatePass(FrameMachine machine) : IOneWayPass<int>
{
    private readonly Dictionary<int, ILookup<int?, int>> _sourcesOnSymbol = [];

    public Move Direction => Move.Right;

    public int LeftmostState => 0;

    public int? Next(int state, int symbol) => symbol switch
    {
        Tape.Begin => state == 0 ? state : null,
        Tape.End => machine.States[state].AtEnd is null ? null : state,
        _ => machine.States[state].OnClass[symbol]?.Target,
    };

    public IEnumerable<int> Previous(int state, int symbol) => symbol == Tape.End
        ? []
        : _sourcesOnSymbol.GetOrAdd(symbol, _ => Enumerable.Range(0, machine.States.Count).ToLookup(source => Next(source, symbol)))[state];

    public IEnumerable<string> Describe(int state) => [UniqueNames.PartOf(machine.States[state].Name)];
}
