using TransducerGen.Core.Constructions.Frames;
using TransducerGen.Core.Machines;

namespace TransducerGen.Core.Constructions.Reducing;

/// <summary>Drops, reorders and joins the slots of each state, and rewrites the rules to match.</summary>
internal static class Regrouping
{
    /// <param name="groupsOf">For a state, the old slots that each new slot is the concatenation of.</param>
    /// <param name="valueOfDropped">
    /// For a state and a slot in none of its groups, the text to read in its place; null if it is never read.
    /// </param>
    public static FrameMachine Regroup(
        this FrameMachine machine, Func<int, IEnumerable<int[]>> groupsOf, Func<int, int, Word?> valueOfDropped, Budget budget)
    {
        var groups = Enumerable.Range(0, machine.States.Count).Select(state => groupsOf(state).ToArray()).ToArray();
        var newSlots = Enumerable.Range(0, groups.Max(ofState => ofState.Length)).Select(Word.OfRegister).ToArray();
        return machine with { States = machine.States.Select(Regrouped).ToEquatableArray() };

        Frame Regrouped(Frame frame, int state)
        {
            budget.Spend(Cost.Entry + machine.Alphabet.Count + frame.SlotCount);

            // The slots of a group are always read together, so the first can stand for all.
            var reads = Enumerable.Range(0, frame.SlotCount).Select(slot => valueOfDropped(state, slot) ?? Word.Empty).ToArray();
            for (var slot = 0; slot < groups[state].Length; slot++)
            {
                reads[groups[state][slot][0]] = newSlots[slot];
            }

            return frame.MapRules(rule => rule with
            {
                Emit = Rewritten(rule.Emit),
                Values = groups[rule.Target].Select(group => Rewritten(ValueOf(group, rule))).ToEquatableArray(),
            }) with
            {
                RegisterOfSlot = groups[state].Select(group => frame.RegisterOfSlot[group[0]]).ToEquatableArray(),
                AtEnd = frame.AtEnd is { } output ? output with { Emit = Rewritten(output.Emit) } : null,
            };

            Word Rewritten(Word word) => word.Rewrite(slot => reads[slot], budget);
        }
    }

    /// <summary>What a rule puts in some slots of its target, concatenated.</summary>
    public static Word ValueOf(int[] group, FrameRule rule) =>
        group is [var only] ? rule.Values[only] : Word.Concat(group.Select(slot => rule.Values[slot]));
}
