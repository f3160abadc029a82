using TransducerGen.Core.Constructions.Frames;
using TransducerGen.Core.Machines;

namespace TransducerGen.Core.Constructions.Reducing;

/// <summary>Trims and merges the states of an SST.</summary>
internal static class FrameStates
{
    public static (FrameMachine Machine, StateMap Map) Trim(FrameMachine machine, Budget budget)
    {
        var successors = machine.States.Select(frame => frame.Rules.Select(rule => rule.Target).ToArray());
        var trimming = new Trimming([.. successors], state => machine.States[state].AtEnd is not null, budget);
        return (Apply(machine, trimming.Map, trimming.IsUseful, budget), trimming.Map);
    }

    /// <summary>
    /// Slots are compared by number, so after <see cref="SlotOrder"/> it merges states that differ in their registers alone.
    /// </summary>
    public static (FrameMachine Machine, StateMap Map) Merge(FrameMachine machine, Budget budget)
    {
        var actions = new Numbering<(Word, EquatableArray<Word>)>();
        var labels = new Numbering<(int, Word?, EquatableArray<int?>)>();
        var map = Bisimulation.Merge(
            machine.States.Select(frame => labels.NumberOf(
                (frame.SlotCount, frame.AtEnd?.Emit, Rules.Map(frame.OnClass, rule => (int?)actions.NumberOf((rule.Emit, rule.Values)))))),
            [.. machine.States.Select(frame => frame.OnClass.Select(rule => rule?.Target ?? -1).ToArray())],
            budget);
        return (Apply(machine, map, _ => true, budget), map);
    }

    private static FrameMachine Apply(FrameMachine machine, StateMap map, Func<int, bool> mayEnter, Budget budget)
    {
        budget.Spend((long)machine.States.Count * (Cost.Entry + machine.Alphabet.Count));
        return machine with
        {
            States = map.Kept
                .Select(state => machine.States[state])
                .Select(frame => frame.MapRules(rule => mayEnter(rule.Target) ? rule with { Target = map[rule.Target] } : null))
                .ToEquatableArray(),
        };
    }
}
