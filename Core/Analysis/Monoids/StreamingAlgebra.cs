using TransducerGen.Core.Analysis.Searches;
using TransducerGen.Core.Machines;

namespace TransducerGen.Core.Analysis.Monoids;

/// <summary>
/// The substitution monoid, or the flow monoid if order is not kept. For each state p, cell 2p holds the state that
/// the word leads to, and cell 2p + 1 the substitution that the run makes.
/// </summary>
internal sealed class StreamingAlgebra(StreamingMachine machine, bool keepsOrder, MonoidBudget budget) : IMonoidAlgebra
{
    private const int Rejected = -1;

    private readonly SubstitutionTable _substitutions = new(machine.Registers.Count, keepsOrder, budget);
    private readonly Dictionary<StreamingTransition, int> _numbers = new(SameInstance<StreamingTransition>.Comparer);

    public int[] Identity() => RowOf(state => (state, SubstitutionTable.Identity));

    public int[] OfClass(int index) =>
        RowOf(state => machine.States[state].OnClass[index] is { } transition
            ? (transition.Target, NumberOf(transition))
            : (Rejected, SubstitutionTable.Identity));

    public int[] Multiply(int[] first, int[] second)
    {
        budget.Spend(8 + first.Length);
        var product = new int[first.Length];
        for (var cell = 0; cell < product.Length; cell += 2)
        {
            var middle = first[cell];
            product[cell] = middle == Rejected ? Rejected : second[2 * middle];
            product[cell + 1] = product[cell] == Rejected
                ? SubstitutionTable.Identity
                : _substitutions.Compose(first[cell + 1], second[(2 * middle) + 1]);
        }

        return product;
    }

    /// <summary>
    /// In a bounded machine's flow, every strong component is a simple cycle, and nothing else keeps the powers from settling.
    /// </summary>
    public IEnumerable<(Cycle Cycle, long Length)> CyclesOf(int[] element)
    {
        foreach (var states in PartialFunction.CyclesOf(machine.StateCount, state => element[2 * state]))
        {
            if (states.Count > 1)
            {
                yield return (new(states, []), states.Count);
            }

            var round = states.Select(state => element[(2 * state) + 1]).Aggregate(_substitutions.Compose);
            var registers = Enumerable.Range(0, machine.Registers.Count);
            IEnumerable<int> SourcesOf(int register) => _substitutions.SourcesOf(round, register);
            var components = new StrongComponents(machine.Registers.Count, registers, SourcesOf);
            var ofComponents = registers.GroupBy(register => components[register]).Select(EquatableArray.ToEquatableArray);
            foreach (var cycle in ofComponents.Where(cycle => cycle.Count > 1))
            {
                yield return (new(states, states.Count == 1 ? cycle : []), (long)states.Count * cycle.Count);
            }
        }
    }

    private int NumberOf(StreamingTransition transition) =>
        _numbers.TryGetValue(transition, out var number) ? number : _numbers[transition] = _substitutions.NumberOf(transition);

    private int[] RowOf(Func<int, (int Target, int Substitution)> effectOf)
    {
        budget.Spend(4 * machine.StateCount);
        var row = new int[2 * machine.StateCount];
        for (var state = 0; state < machine.StateCount; state++)
        {
            (row[2 * state], row[(2 * state) + 1]) = effectOf(state);
        }

        return row;
    }
}
