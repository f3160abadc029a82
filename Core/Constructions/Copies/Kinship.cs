using TransducerGen.Core.Constructions.Frames;

namespace TransducerGen.Core.Constructions.Copies;

/// <summary>The pairs of slots of one state that some run fills from the same earlier value. A copyless machine has none.</summary>
internal sealed class Kinship
{
    private readonly Dictionary<(int State, int Slot), HashSet<int>> _kin = [];

    public Kinship(FrameMachine machine, Budget budget)
    {
        var rules = machine.States.Select(frame => frame.Rules.Select(rule => (rule.Target, Uses: rule.Uses())).ToArray()).ToArray();
        var pending = new Stack<(int State, int First, int Second)>(
            machine.States.SelectMany((frame, state) => Enumerable.Range(0, frame.SlotCount).Select(slot => (state, slot, slot))));
        while (pending.Count > 0)
        {
            var (state, first, second) = pending.Pop();
            foreach (var (target, uses) in rules[state])
            {
                budget.Spend(2 + ((long)uses[first].Count() * uses[second].Count()));
                foreach (var one in uses[first])
                {
                    foreach (var other in uses[second])
                    {
                        Relate(target, one.Into, other.Into);
                    }
                }
            }
        }

        void Relate(int state, int one, int other)
        {
            if (one != other && one != Use.Output && other != Use.Output && KinOf(state, one).Add(other))
            {
                budget.Spend(Cost.Entry);
                KinOf(state, other).Add(one);
                pending.Push((state, one, other));
            }
        }

        HashSet<int> KinOf(int state, int slot) => _kin.GetOrAdd((state, slot), _ => []);
    }

    /// <summary>A slot and its kin.</summary>
    public IEnumerable<int> FamilyOf(int state, int slot) => _kin.TryGetValue((state, slot), out var kin) ? kin.Append(slot) : [slot];
}
