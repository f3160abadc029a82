using TransducerGen.Core.Machines;

namespace TransducerGen.Core.Constructions.Reducing;

/// <summary>Joins each stay move to the transition that follows it on the same symbol. The behaviours on words do not change.</summary>
internal static class StayMoves
{
    public static TwoWayMachine Fold(TwoWayMachine machine, Budget budget)
    {
        if (!machine.States.SelectMany(Tape.Transitions).Any(Stays))
        {
            return machine;
        }

        var folded = Tape.Symbols(machine.Alphabet).ToDictionary(symbol => symbol, symbol => FoldOn(machine, symbol, budget));
        return new(machine.Alphabet, machine.States.Select((state, index) => state with
        {
            AtBegin = folded[Tape.Begin][index],
            OnClass = Rules.Share(Enumerable.Range(0, machine.Alphabet.Count).Select(symbol => folded[symbol][index])),
            AtEnd = folded[Tape.End][index],
        }).ToEquatableArray());
    }

    private static bool Stays(TwoWayTransition? transition) => transition is { Move: Move.Stay, Accepts: false };

    private static TwoWayTransition?[] FoldOn(TwoWayMachine machine, int symbol, Budget budget)
    {
        budget.Spend(machine.StateCount);
        var folded = machine.States.Select(state => state.On(symbol)).ToArray();
        var chain = new Stack<(int State, TwoWayTransition Stay)>();
        for (var first = 0; first < folded.Length; first++)
        {
            // A state in the chain rejects for now, which is the right answer if the chain comes back to it.
            for (var state = first; Stays(folded[state]); state = chain.Peek().Stay.Target)
            {
                chain.Push((state, folded[state]!));
                folded[state] = null;
            }

            while (chain.Count > 0)
            {
                var (state, stay) = chain.Pop();
                folded[state] = folded[stay.Target] is { } next
                    ? next with { Emit = budget.Charge(Word.Concat(stay.Emit, next.Emit)), Origin = stay.Origin }
                    : null;
            }
        }

        return folded;
    }
}
