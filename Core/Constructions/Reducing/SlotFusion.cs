using TransducerGen.Core.Constructions.Frames;
using TransducerGen.Core.Machines;

namespace TransducerGen.Core.Constructions.Reducing;

/// <summary>
/// Joins slots that only ever reach the output side by side, as two stretches of a forest do when no run enters between them.
/// The text emitted so far counts as one more slot, and to join a slot to it is to emit that slot at once.
/// The machine must be copyless, or a joined slot could hold two copies of a value, and every slot must reach the output.
/// </summary>
internal sealed class SlotFusion
{
    // What follows a slot starts as unknown, may become another slot, and may end as nothing.
    private const int Unknown = -2;
    private const int Nothing = -1;

    private readonly FrameMachine _machine;
    private readonly Budget _budget;
    private readonly Reading[][] _readings;

    // For each state, the follower of each slot and last that of the emitted text.
    private readonly int[][] _followers;

    private SlotFusion(FrameMachine machine, Budget budget)
    {
        (_machine, _budget) = (machine, budget);
        _followers = [.. machine.States.Select(frame => Enumerable.Repeat(Unknown, frame.SlotCount + 1).ToArray())];
        _readings = [.. machine.States.Select(ReadingsOf)];
        var incoming = machine.Incoming();
        var worklist = new Worklist(Enumerable.Range(0, machine.States.Count).Reverse());
        foreach (var state in worklist.Drain().Where(Update))
        {
            incoming[state].ForEach(edge => worklist.Add(edge.Source));
        }
    }

    public static FrameMachine Fuse(FrameMachine machine, Budget budget)
    {
        var fusion = new SlotFusion(machine, budget);
        return fusion.Apply((state, held) => held.Except(fusion._followers[state]).Select(first => fusion.Chain(state, first)));
    }

    /// <summary>Joins slots to the emitted text only, and leaves the others apart.</summary>
    public static FrameMachine EmitEarly(FrameMachine machine, Budget budget) =>
        new SlotFusion(machine, budget).Apply((_, held) => held.Select(slot => new[] { slot }));

    private static Reading[] ReadingsOf(Frame frame)
    {
        var rules = frame.Rules.Select(rule => new Reading(rule, rule.Emit, rule.Uses()));
        return [.. frame.AtEnd is { } output ? rules.Append(new(null, output.Emit, frame.UsesAtEnd())) : rules];
    }

    /// <param name="groupsOf">How to group the slots that a state still holds.</param>
    private FrameMachine Apply(Func<int, IEnumerable<int>, IEnumerable<int[]>> groupsOf)
    {
        var early = _followers.Select((followers, state) => Chain(state, followers[^1])).ToArray();
        var states = _machine.States.Select(frame => frame.MapRules(rule => early[rule.Target] is []
            ? rule
            : rule with { Emit = _budget.Charge(Word.Concat(rule.Emit, Regrouping.ValueOf(early[rule.Target], rule))) }));
        return (_machine with { States = states.ToEquatableArray() }).Regroup(
            state => groupsOf(state, Enumerable.Range(0, _machine.States[state].SlotCount).Except(early[state])), (_, _) => null, _budget);
    }

    private bool Update(int state)
    {
        var (followers, readings) = (_followers[state], _readings[state]);
        var changed = false;
        foreach (var slot in Enumerable.Range(0, followers.Length).Where(slot => followers[slot] != Nothing))
        {
            _budget.Spend(4L * readings.Length);
            var following = readings.SelectMany(reading => UsesOf(slot, reading).Select(use => FollowerOf(use, reading.Rule)));
            var seen = following.Where(other => other != Unknown);
            bool IsReadAsOften(int other) => readings.All(reading => reading.Uses[other].Count() == UsesOf(slot, reading).Count());
            var follower = seen.Distinct().ToList() switch
            {
                [] => Unknown,
                [var only and not Nothing] when IsReadAsOften(only) => only,
                _ => Nothing,
            };
            changed |= follower != followers[slot];
            followers[slot] = follower;
        }

        return changed;

        // The emitted text stands just before the first item of what is emitted next.
        IEnumerable<Use> UsesOf(int slot, Reading reading) =>
            slot == followers.Length - 1 ? [new(slot, reading.Emit, -1, Use.Output)] : reading.Uses[slot];
    }

    private int FollowerOf(Use use, FrameRule? rule)
    {
        if (use.Index + 1 < use.Word.Items.Count || rule is null)
        {
            return SlotAt(use.Word, use.Index + 1);
        }

        var next = use.Into == Use.Output ? _followers[rule.Target][^1] : _followers[rule.Target][use.Into];
        return next < 0 ? next : SlotAt(rule.Values[next], 0);

        static int SlotAt(Word word, int index) =>
            index < word.Items.Count && word.Items[index] is RegisterItem read ? read.Register : Nothing;
    }

    private int[] Chain(int state, int first)
    {
        var chain = new List<int>();
        for (var slot = first; slot >= 0; slot = _followers[state][slot])
        {
            chain.Add(slot);
        }

        return [.. chain];
    }

    /// <param name="Rule">Null for the end rule.</param>
    private sealed record Reading(FrameRule? Rule, Word Emit, ILookup<int, Use> Uses);
}
