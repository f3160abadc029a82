using TransducerGen.Core.Machines;

namespace TransducerGen.Core.Analysis.Monoids;

/// <summary>
/// The behaviour monoid of a two-way machine. A crossing is the head passing the edge of a word: 2q in state q to the right,
/// and 2q + 1 to the left. An element maps the crossing that enters the word to the one that leaves it, which is all four
/// of the paper's relations at once. A run that blocks or loops inside the word is in none of them.
/// </summary>
internal sealed class BehaviourAlgebra(TwoWayMachine machine, MonoidBudget budget) : IMonoidAlgebra
{
    private const int Stuck = -1;
    private const int Unknown = -2;

    private readonly int[] _exits = new int[2 * machine.StateCount];
    private readonly Stack<int> _pending = new();

    public int[] Identity() => [.. Enumerable.Range(0, _exits.Length)];

    public int[] OfClass(int index)
    {
        var row = NewRow();
        for (var crossing = 0; crossing < row.Length; crossing++)
        {
            var state = StateOf(crossing);
            while (Visit(state) && machine.States[state].OnClass[index] is { } transition)
            {
                if (transition.Move != Move.Stay)
                {
                    _exits[state] = (2 * transition.Target) + (transition.Move == Move.Left ? 1 : 0);
                    break;
                }

                state = transition.Target;
            }

            row[crossing] = Resolve(_exits[state]);
        }

        return row;
    }

    public int[] Multiply(int[] first, int[] second)
    {
        var row = NewRow();
        for (var entry = 0; entry < row.Length; entry++)
        {
            // A crossing that leaves a word the way that it came in goes on into the other word.
            var exit = IsLeftward(entry) ? second[entry] : first[entry];
            var isInside = exit != Stuck && IsLeftward(exit) == IsLeftward(entry);
            while (isInside)
            {
                var middle = exit;
                var isNew = Visit(middle);
                exit = !isNew ? _exits[middle] : IsLeftward(middle) ? first[middle] : second[middle];
                isInside = isNew && exit != Stuck && IsLeftward(exit) != IsLeftward(middle);
            }

            row[entry] = Resolve(exit);
        }

        return row;
    }

    /// <summary>
    /// On an endless repetition of the word, a run ends in a cycle of crossings. One that carries the head d words along in
    /// a round first reaches the next edge in d states by turns.
    /// </summary>
    public IEnumerable<(Cycle Cycle, long Length)> CyclesOf(int[] element)
    {
        foreach (var crossings in PartialFunction.CyclesOf(element.Length, crossing => element[crossing]))
        {
            var distance = crossings.Sum(crossing => IsLeftward(crossing) ? -1 : 1);
            if (Math.Abs(distance) > 1)
            {
                yield return (new(FirstArrivals(crossings, distance), [], distance < 0 ? Move.Left : Move.Right), Math.Abs(distance));
            }
        }
    }

    private static EquatableArray<int> FirstArrivals(EquatableArray<int> crossings, int distance)
    {
        var arrivals = new List<int>();
        var position = 0;

        // The first round may start in the middle of a detour, so only the second one is sure to be right.
        foreach (var crossing in crossings.Concat(crossings))
        {
            position += IsLeftward(crossing) == distance < 0 ? 1 : -1;
            if (position > arrivals.Count)
            {
                arrivals.Add(StateOf(crossing));
            }
        }

        return arrivals.Skip(arrivals.Count - Math.Abs(distance)).ToEquatableArray();
    }

    private static int StateOf(int crossing) => crossing / 2;

    private static bool IsLeftward(int crossing) => (crossing & 1) == 1;

    private int[] NewRow()
    {
        budget.Spend(8 + (3 * _exits.Length));
        _exits.AsSpan().Fill(Unknown);
        return new int[_exits.Length];
    }

    /// <summary>
    /// Whether a point inside the word is new. Until its exit is resolved it counts as stuck, which is right for a run that
    /// comes back to it. Each point is followed once, so a row takes linear time.
    /// </summary>
    private bool Visit(int point)
    {
        if (_exits[point] != Unknown)
        {
            return false;
        }

        _exits[point] = Stuck;
        _pending.Push(point);
        return true;
    }

    private int Resolve(int exit)
    {
        while (_pending.Count > 0)
        {
            _exits[_pending.Pop()] = exit;
        }

        return exit;
    }
}
