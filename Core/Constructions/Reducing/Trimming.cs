namespace TransducerGen.Core.Constructions.Reducing;

/// <summary>The states on a path from the start to acceptance, in a machine of either kind.</summary>
internal sealed class Trimming
{
    private readonly bool[] _useful;

    public Trimming(int[][] successors, Func<int, bool> accepts, Budget budget)
    {
        budget.Spend(successors.Sum(targets => 1L + (2 * targets.Length)));
        var states = Enumerable.Range(0, successors.Length);
        var edges = states.SelectMany(state => successors[state].Select(target => (state, target)));
        var predecessors = edges.ToLookup(edge => edge.target, edge => edge.state);
        var reachable = Closure([0], state => successors[state]);
        var accepting = Closure(states.Where(accepts), state => predecessors[state]);
        _useful = [.. states.Select(state => reachable.Contains(state) && accepting.Contains(state))];
        Map = new([.. states.Select(state => _useful[state] || state == 0 ? state : StateMap.Dropped)]);
    }

    /// <summary>It keeps the start, even if that accepts nothing.</summary>
    public StateMap Map { get; }

    public bool IsUseful(int state) => _useful[state];

    private static HashSet<int> Closure(IEnumerable<int> starts, Func<int, IEnumerable<int>> neighbours)
    {
        var met = new HashSet<int>(starts);
        var pending = new Stack<int>(met);
        while (pending.Count > 0)
        {
            foreach (var state in neighbours(pending.Pop()).Where(met.Add))
            {
                pending.Push(state);
            }
        }

        return met;
    }
}
