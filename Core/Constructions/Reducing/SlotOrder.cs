using TransducerGen.Core.Constructions.Frames;
using TransducerGen.Core.Machines;

namespace TransducerGen.Core.Constructions.Reducing;

/// <summary>
/// Numbers each state's slots by how they first reach the output: on the shortest input, the least of those, and leftmost.
/// The order depends on what the state does and not on its registers. A slot that never reaches the output is dropped.
/// </summary>
internal static class SlotOrder
{
    public static FrameMachine Sort(FrameMachine machine, Budget budget)
    {
        var orders = machine.States.Select(_ => new Numbering<int>()).ToArray();
        var rules = machine.States.Select(frame => frame.Rules.ToArray()).ToArray();
        var incoming = machine.Incoming();

        Word FinalWord(int state) => machine.States[state].AtEnd?.Emit ?? Word.Empty;
        var latest = Extend(Enumerable.Range(0, orders.Length), state => rules[state].Select(rule => rule.Emit).Prepend(FinalWord(state)));
        while (latest.Count > 0)
        {
            var previous = latest;
            latest = Extend(
                previous.SelectMany(ofState => incoming[ofState.Key]).Select(edge => edge.Source).Distinct(),
                state => rules[state].SelectMany(rule => previous[rule.Target].Select(slot => rule.Values[slot])));
        }

        return machine.Regroup(state => orders[state].Values.Select(slot => new[] { slot }), (_, _) => null, budget);

        // Numbers the slots that the words read, and gives those that are new for each state.
        ILookup<int, int> Extend(IEnumerable<int> states, Func<int, IEnumerable<Word>> wordsOf)
        {
            var added = new List<(int State, int Slot)>();
            foreach (var state in states)
            {
                budget.Spend(1 + rules[state].Length);
                foreach (var slot in wordsOf(state).SelectMany(word => word.Registers))
                {
                    budget.Spend(1);
                    if (orders[state].Count == orders[state].NumberOf(slot))
                    {
                        added.Add((state, slot));
                    }
                }
            }

            return added.ToLookup(place => place.State, place => place.Slot);
        }
    }
}
