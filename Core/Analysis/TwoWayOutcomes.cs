using TransducerGen.Core.Analysis.Forests;
using TransducerGen.Core.Machines;

namespace TransducerGen.Core.Analysis;

/// <summary>
/// A shortest input, as classes of the alphabet, for each way in which a two-way machine's run can end; null where there is none.
/// It explores the forests of the prefixes, less the order of the merges, which only the output needs.
/// </summary>
/// <param name="Rejected">An input that is not accepted, whether the run finds no rule or loops.</param>
public sealed record TwoWayOutcomes(EquatableArray<int>? Accepted, EquatableArray<int>? Rejected, EquatableArray<int>? Looping)
{
    /// <exception cref="LimitExceededException">There are too many states to explore.</exception>
    public static TwoWayOutcomes Of(TwoWayMachine machine, Budget budget)
    {
        var leaves = RunGraph.LeavesOf(machine);
        var letters = Letter.AllOf(machine.Alphabet);
        var forests = new Numbering<(Forest Forest, bool AfterHighSurrogate)>();
        var inputs = new List<Input>();
        Input? accepted = null, rejected = null, looping = null;

        Read(RunGraph.EmptyForest(leaves), Tape.Begin, new(null, Tape.Begin, 0));
        for (var index = 0; index < forests.Count && !IsSettled(inputs[index].Length); index++)
        {
            var input = inputs[index];
            var (forest, afterHighSurrogate) = forests[index];
            Read(forest, Tape.End, input);
            foreach (var letter in letters.Where(letter => !(afterHighSurrogate && letter.IsLowSurrogate)))
            {
                Read(forest, letter.Class, new(input, letter.Class, input.Length + 1), letter.IsHighSurrogate);
            }
        }

        return new(accepted?.Classes(), rejected?.Classes(), looping?.Classes());

        bool IsSettled(int length) => accepted is not null && looping?.Length <= length;

        void Read(Forest forest, int symbol, Input input, bool isHighSurrogate = false)
        {
            var graph = new RunGraph(machine, leaves, forest, symbol, budget);
            if (graph.MainFate != RunFate.Exits)
            {
                rejected = Shorter(rejected, input);
                looping = graph.MainFate == RunFate.Loops ? Shorter(looping, input) : looping;
            }
            else if (symbol == Tape.End)
            {
                accepted ??= input;
            }
            else if (forests.NumberOf((graph.Reduce().Forest.WithoutMerges(), isHighSurrogate)) == inputs.Count)
            {
                inputs.Add(input);
                budget.CheckStates(inputs.Count);
            }
        }
    }

    private static Input Shorter(Input? known, Input found) => known?.Length <= found.Length ? known : found;

    private sealed class Input(Input? prefix, int last, int length)
    {
        public int Length => length;

        private Input? Prefix => prefix;

        private int Last => last;

        public EquatableArray<int> Classes()
        {
            var classes = new Stack<int>();
            for (var input = this; input.Prefix is not null; input = input.Prefix)
            {
                classes.Push(input.Last);
            }

            return classes.ToEquatableArray();
        }
    }
}
