using TransducerGen.Core.Analysis.Flows;
using TransducerGen.Core.Machines;

namespace TransducerGen.Core.Analysis.Monoids;

/// <summary>
/// Numbers substitutions with their text erased, and composes them by number. The hidden output register comes last.
/// A value is a list of runs of one register, so that doubling a register again and again takes no more room.
/// </summary>
/// <param name="keepsOrder">If false, each value is sorted, which leaves just a column of the flow matrix.</param>
internal sealed class SubstitutionTable(int registerCount, bool keepsOrder, MonoidBudget budget)
{
    public const int Identity = 0;

    private const int MinCacheSize = 1 << 8;
    private const int MaxCacheSize = 1 << 18;

    // Value r is register r alone, and the one after those is the empty value.
    private readonly Numbering<EquatableArray<Copies>> _values = FirstValues(registerCount + 1);

    // Row i is substitution i + 1: the number of its value for each register.
    private readonly RowTable _substitutions = new(budget);
    private readonly List<Copies> _runs = [];

    // Recent products, each in the slot of its hash.
    private (int First, int Second, int Product)[] _cache = new (int, int, int)[MinCacheSize];
    private int _misses;

    private int Output => registerCount;

    private int EmptyValue => Output + 1;

    public int NumberOf(StreamingTransition transition)
    {
        int[] row = [.. Enumerable.Range(0, Output + 1)];
        foreach (var assignment in transition.Update.Assignments)
        {
            row[assignment.Register] = ValueOf(assignment.Value.Registers);
        }

        row[Output] = ValueOf(transition.Emit.Registers.Prepend(Output));
        return NumberOf(row);
    }

    /// <summary>The registers that a substitution's value for a register reads.</summary>
    public IEnumerable<int> SourcesOf(int substitution, int register) =>
        substitution == Identity ? [register] : _values[_substitutions[substitution - 1][register]].Select(run => run.Register);

    /// <summary>The substitution of a run that makes the first and then the second.</summary>
    public int Compose(int first, int second)
    {
        if (first == Identity || second == Identity)
        {
            return first + second;
        }

        budget.Spend(2);
        ref var slot = ref _cache[unchecked(((first * 40_503) + second) * -1_640_531_535) >>> 14 & (_cache.Length - 1)];
        if (slot.First == first && slot.Second == second)
        {
            return slot.Product;
        }

        var product = Product(_substitutions[first - 1], _substitutions[second - 1]);
        slot = (first, second, product);
        if (++_misses > _cache.Length && _cache.Length < MaxCacheSize)
        {
            _cache = new (int, int, int)[_cache.Length * 4];
        }

        return product;
    }

    private static Numbering<EquatableArray<Copies>> FirstValues(int count)
    {
        var values = new Numbering<EquatableArray<Copies>>();
        for (var register = 0; register < count; register++)
        {
            values.NumberOf([new(register, 1)]);
        }

        values.NumberOf([]);
        return values;
    }

    private int NumberOf(int[] row)
    {
        var kept = 0;
        while (kept < row.Length && row[kept] == kept)
        {
            kept++;
        }

        budget.Spend(row.Length);
        return kept == row.Length ? Identity : _substitutions.NumberOf(row) + 1;
    }

    private int Product(int[] first, int[] second)
    {
        var row = new int[second.Length];
        for (var register = 0; register < row.Length; register++)
        {
            var value = second[register];
            row[register] = value < EmptyValue ? first[value] : value == EmptyValue ? value : Substitute(first, _values[value]);
        }

        return NumberOf(row);
    }

    private int Substitute(int[] substitution, EquatableArray<Copies> value)
    {
        _runs.Clear();
        foreach (var run in value)
        {
            var inner = _values[substitution[run.Register]];
            var (repeats, factor) = keepsOrder && inner.Count > 1 ? (run.Count, 1L) : (1L, run.Count);
            budget.Spend(Math.Min(repeats, int.MaxValue) * 4 * inner.Count);
            for (; repeats > 0; repeats--)
            {
                foreach (var part in inner)
                {
                    _runs.Add(part.Times(factor));
                }
            }
        }

        return ValueOf(_runs);
    }

    private int ValueOf(IEnumerable<int> registers) => ValueOf([.. registers.Select(register => new Copies(register, 1))]);

    private int ValueOf(List<Copies> runs)
    {
        budget.Spend(32);
        var value = keepsOrder ? Copies.JoinNeighbours(runs) : Copies.Sum(runs);
        if (_values.TryGetNumber(value, out var number))
        {
            return number;
        }

        // Saturated counts would make different elements look equal.
        if (value.Any(run => run.Count == long.MaxValue))
        {
            throw new LimitExceededException(
                "Searching the transition monoid passes the limit of 2^63 copies of a register. Make fewer copies.");
        }

        budget.Store(96 + (16L * value.Count));
        return _values.NumberOf(value);
    }
}
