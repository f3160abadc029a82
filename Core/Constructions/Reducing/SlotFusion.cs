using TransducerGen.Core.Constructions.Frames;
using TransducerGen.Core.Machines;

namespace TransducerGen.Core.Constructions.Reducing;

/// <summary>
/// Joins slots that only ever reach the output side by side, as two stretches of a forest do when no run enters between them.
/// For copyless machines only: elsewhere the joined slot could hold two copies of a value.
/// </summary>
internal sealed class SlotFusion
{
    // What follows a slot starts as unknown, may become another slot, and may end as nothing.
    private const int Unknown = -2;
    private const int Nothing = -1;

    private readonly int[][] _followers;
    private readonly Reading[][] _readings;

    private SlotFusion(FrameMachine machine)
    {
        _followers = [.. machine.States.Select(frame => Enumerable.Repeat(Unknown, frame.SlotCount).ToArray())];
        _readings = [.. machine.States.Select(frame => frame.Rules.Select(rule => new Reading(rule, rule.Uses())).Append(new(null, frame.UsesAtEnd())).ToArray())];
    }

    /// <param name="machine">Every slot reaches the output.</param>
    public static FrameMachine Fuse(FrameMachine machine, Budget budget)
    {
        var fusion = new SlotFusion(machine);
        var incoming = machine.Incoming();
        var worklist = new Worklist(Enumerable.Range(0, machine.States.Count).Reverse());
        foreach (var state in worklist.Drain().Where(state => fusion.Update(state, budget)))
        {
            incoming[state].ForEach(edge => worklist.Add(edge.Source));
        }

        return machine.Regroup(fusion.ChainsOf, (_, _) => null, budget);
    }

    private bool Update(int state, Budget budget)
    {
        var (followers, readings) = (_followers[state], _readings[state]);
        var changed = false;
        foreach (var slot in Enumerable.Range(0, followers.Length).Where(slot => followers[slot] != Nothing))
        {
            budget.Spend(4L * readings.Length);
            var seen = readings.SelectMany(reading => reading.Uses[slot].Select(use => FollowerOf(use, reading.Rule))).Where(other => other != Unknown);
            var follower = seen.Distinct().ToList() switch
            {
                [] => Unknown,
                [var only and not Nothing] when readings.All(reading => reading.Uses[only].Count() == reading.Uses[slot].Count()) => only,
                _ => Nothing,
            };
            changed |= follower != followers[slot];
            followers[slot] = follower;
        }

        return changed;
    }

    private int FollowerOf(Use use, FrameRule? rule)
    {
        if (use.Index + 1 < use.Word.Items.Count)
        {
            return SlotAt(use.Word, use.Index + 1);
        }

        var next = use.Into == Use.Output ? Nothing : _followers[rule!.Target][use.Into];
        return next < 0 ? next : SlotAt(rule!.Values[next], 0);

        static int SlotAt(Word word, int index) => index < word.Items.Count && word.Items[index] is RegisterItem read ? read.Register : Nothing;
    }

    private IEnumerable<int[]> ChainsOf(int state)
    {
        var followers = _followers[state];
        return Enumerable.Range(0, followers.Length).Except(followers).Select(first => Chain(first).ToArray());

        IEnumerable<int> Chain(int slot)
        {
            for (; slot >= 0; slot = followers[slot])
            {
                yield return slot;
            }
        }
    }

    /// <param name="Rule">Null for the end rule.</param>
    private sealed record Reading(FrameRule? Rule, ILookup<int, Use> Uses);
}
