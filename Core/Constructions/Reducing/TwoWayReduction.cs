using TransducerGen.Core.Machines;

namespace TransducerGen.Core.Constructions.Reducing;

/// <summary>Folds a two-way machine's stay moves, then trims and merges its states.</summary>
internal static class TwoWayReduction
{
    public static TwoWayMachine Reduce(TwoWayMachine machine, Budget budget)
    {
        machine = StayMoves.Fold(machine, budget);

        // Marker rules that cannot fire keep some states apart, and their absence others, so merging is tried with and without them.
        machine = Merge(Trim(machine, budget), budget);
        for (var before = int.MaxValue; machine.StateCount < before;)
        {
            before = machine.StateCount;
            machine = Merge(Trim(DropUnmetMarkers(machine), budget), budget);
        }

        return machine;
    }

    /// <summary>
    /// A state meets begin only if it is the initial one or a move to the left enters it, and end only if a move to the right does.
    /// </summary>
    private static TwoWayMachine DropUnmetMarkers(TwoWayMachine machine)
    {
        var transitions = machine.States.SelectMany(Tape.Transitions);
        var entries = new HashSet<(int, Move)>(transitions.Select(transition => (transition.Target, transition.Move)));
        return new(machine.Alphabet, machine.States.Select((state, index) => state with
        {
            AtBegin = index == 0 || entries.Contains((index, Move.Left)) ? state.AtBegin : null,
            AtEnd = entries.Contains((index, Move.Right)) ? state.AtEnd : null,
        }).ToEquatableArray());
    }

    private static TwoWayMachine Trim(TwoWayMachine machine, Budget budget)
    {
        var moves = machine.States.Select(state => state.Transitions().Where(transition => !transition.Accepts));
        var successors = moves.Select(ofState => ofState.Select(transition => transition.Target).ToArray());
        var trimming = new Trimming([.. successors], state => machine.States[state].AtEnd is { Accepts: true }, budget);
        return Apply(machine, trimming.Map, trimming.IsUseful, budget);
    }

    private static TwoWayMachine Merge(TwoWayMachine machine, Budget budget)
    {
        var actions = new Numbering<(Word, Move)>();
        var labels = new Numbering<EquatableArray<int?>>();
        var symbols = Tape.Symbols(machine.Alphabet).ToArray();
        var map = Bisimulation.Merge(
            machine.States.Select(state =>
                labels.NumberOf([ActionOf(state.AtBegin), ActionOf(state.AtEnd), .. Rules.Map(state.OnClass, ActionOf)])),
            [.. machine.States.Select(state => Array.ConvertAll(symbols, symbol => state.On(symbol)?.Target ?? -1))],
            budget);
        return Apply(machine, map, _ => true, budget);

        int? ActionOf(TwoWayTransition? transition) => transition is null ? null : actions.NumberOf((transition.Emit, transition.Move));
    }

    private static TwoWayMachine Apply(TwoWayMachine machine, StateMap map, Func<int, bool> mayEnter, Budget budget)
    {
        budget.Spend((long)machine.StateCount * (Cost.Entry + machine.Alphabet.Count));
        return new(machine.Alphabet, map.Kept.Select(index => machine.States[index]).Select(state => state with
        {
            AtBegin = Redirect(state.AtBegin),
            OnClass = Rules.Share(Rules.Map(state.OnClass, Redirect)),
            AtEnd = Redirect(state.AtEnd),
        }).ToEquatableArray());

        TwoWayTransition? Redirect(TwoWayTransition? transition) =>
            transition is null or { Accepts: true } ? transition
            : mayEnter(transition.Target) ? transition with { Target = map[transition.Target] }
            : null;
    }
}
