using TransducerGen.Core.Constructions.Frames;
using TransducerGen.Core.Machines;

namespace TransducerGen.Core.Constructions.Reducing;

/// <summary>
/// Replaces each slot that always holds the same text, most often none, by that text. Only constant slots flow into a constant slot,
/// so the flows between the others stay as they were.
/// </summary>
internal static class ConstantSlots
{
    // Doubling a text in each of a chain of states would otherwise make it exponentially long.
    private const int MaxLength = 256;

    /// <param name="machine">Every state is in reach of the start.</param>
    public static FrameMachine Inline(FrameMachine machine, Budget budget)
    {
        var constants = Find(machine, budget);
        return machine.Regroup(
            state => Enumerable.Range(0, machine.States[state].SlotCount)
                .Where(slot => constants[state][slot] is null)
                .Select(slot => new[] { slot }),
            (state, slot) => constants[state][slot],
            budget);
    }

    /// <summary>For each state the text of each slot, or null if it varies.</summary>
    private static Word?[][] Find(FrameMachine machine, Budget budget)
    {
        var constants = new Word?[machine.States.Count][];
        constants[0] = [.. Enumerable.Repeat(Word.Empty, machine.States[0].SlotCount)];
        var rules = machine.States.Select(frame => frame.Rules.ToArray()).ToArray();
        var worklist = new Worklist([0]);
        foreach (var state in worklist.Drain())
        {
            foreach (var rule in rules[state])
            {
                budget.Spend(1 + rule.Values.Count);
                if (constants[rule.Target] is not { } known)
                {
                    constants[rule.Target] = [.. rule.Values.Select(value => Evaluate(value, constants[state], budget))];
                    worklist.Add(rule.Target);
                    continue;
                }

                for (var slot = 0; slot < known.Length; slot++)
                {
                    if (known[slot] is not null && known[slot] != Evaluate(rule.Values[slot], constants[state], budget))
                    {
                        known[slot] = null;
                        worklist.Add(rule.Target);
                    }
                }
            }
        }

        return constants;
    }

    private static Word? Evaluate(Word word, Word?[] constants, Budget budget)
    {
        foreach (var item in word.Items)
        {
            if (item is CharacterItem || (item is RegisterItem read && constants[read.Register] is null))
            {
                return null;
            }
        }

        var text = word.Rewrite(slot => constants[slot]!, budget);
        return text.IsEmpty || text.Items.OfType<LiteralItem>().Sum(literal => literal.Text.Length) <= MaxLength ? text : null;
    }
}
