using TransducerGen.Core.Constructions.Frames;
using TransducerGen.Core.Machines;

namespace TransducerGen.Core.Constructions.Copies;

/// <summary>The pairs of slots of one state that some run fills from the same earlier value. A copyless machine has none.</summary>
internal sealed class Kinship
{
    private readonly Dictionary<(int State, int Slot), HashSet<int>> _kin = [];

    public Kinship(FrameMachine machine, Budget budget)
    {
        var rules = machine.States
            .Select(frame => frame.Rules.Select(rule => (rule.Target, Heirs: HeirsOf(frame, rule))).ToArray())
            .ToArray();
        var pending = new Stack<(int State, int First, int Second)>(
            machine.States.SelectMany((frame, state) => Enumerable.Range(0, frame.SlotCount).Select(slot => (state, slot, slot))));
        while (pending.Count > 0)
        {
            var (state, first, second) = pending.Pop();
            foreach (var (target, heirs) in rules[state])
            {
                budget.Spend(1 + (4L * heirs[first].Length * heirs[second].Length));
                foreach (var one in heirs[first])
                {
                    foreach (var other in heirs[second])
                    {
                        Relate(target, one, other);
                    }
                }
            }
        }

        void Relate(int state, int one, int other)
        {
            if (one != other && KinOf(state, one).Add(other))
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

    /// <summary>For each slot, those of the target that the rule puts it in.</summary>
    private static int[][] HeirsOf(Frame frame, FrameRule rule)
    {
        var uses = rule.Uses();
        return [.. Enumerable.Range(0, frame.SlotCount).Select(Heirs)];

        int[] Heirs(int slot) => [.. uses[slot].Select(use => use.Into).Where(into => into != Use.Output)];
    }
}
