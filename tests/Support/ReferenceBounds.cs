using TransducerGen.Core;
using TransducerGen.Core.Analysis.Flows;
using TransducerGen.Core.Machines;

namespace TransducerGen.TestSupport;

/// <summary>Copyless and k-bounded, straight from their definitions and with no code in common with the product's checks.</summary>
public static class ReferenceBounds
{
    public static bool IsCopyless(StreamingMachine machine) => machine.States.SelectMany(TransitionsOf).All(transition =>
        WordsOf(machine, transition).SelectMany(word => word.Registers).CountBy(register => register).All(uses => uses.Value == 1));

    /// <summary>The least k for which the machine is k-bounded, or null if it is above <paramref name="atMost"/>.</summary>
    public static int? LeastBound(StreamingMachine machine, int atMost)
    {
        // How many copies of one value each register holds after some run. The last count is the hidden output register's.
        var registers = machine.Registers.Count;
        var seen = new Numbering<(int State, EquatableArray<int> Copies)>();
        for (var state = 0; state < machine.StateCount; state++)
        {
            for (var register = 0; register < registers; register++)
            {
                seen.NumberOf((state, [.. Enumerable.Range(0, registers + 1).Select(other => other == register ? 1 : 0)]));
            }
        }

        var rules = machine.States.Select(state => TransitionsOf(state)
            .Select(transition =>
                (transition.Target, Reads: WordsOf(machine, transition).Select(word => word.Registers.ToArray()).ToArray()))
            .ToArray()).ToArray();
        var bound = 1;
        for (var index = 0; index < seen.Count && bound <= atMost; index++)
        {
            var (state, copies) = seen[index];
            foreach (var (target, reads) in rules[state])
            {
                var next = Array.ConvertAll(reads, read => read.Sum(register => copies[register]));
                next[^1] += copies[^1];
                bound = Math.Max(bound, next.Max());
                seen.NumberOf((target, [.. next]));
            }
        }

        return bound <= atMost ? bound : null;
    }

    private static IEnumerable<StreamingTransition> TransitionsOf(StreamingState state) =>
        state.OnClass.OfType<StreamingTransition>().Distinct();

    private static IEnumerable<Word> WordsOf(StreamingMachine machine, StreamingTransition transition) =>
        Enumerable.Range(0, machine.Registers.Count).Select(register => transition.Update[register]).Append(transition.Emit);
}
