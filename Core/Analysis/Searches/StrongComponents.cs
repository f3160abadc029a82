namespace TransducerGen.Core.Analysis.Searches;

/// <summary>
/// The strongly connected components of the part of a graph that some roots reach: Tarjan's algorithm, without recursion.
/// </summary>
internal sealed class StrongComponents
{
    // Both count from 1, so that 0 is "not yet".
    private readonly int[] _component;
    private readonly int[] _visitNumber;
    private readonly List<int> _nodes = [];
    private readonly Func<int, IEnumerable<int>> _successors;
    private int _visits;

    public StrongComponents(int nodeCount, IEnumerable<int> roots, Func<int, IEnumerable<int>> successors)
    {
        _component = new int[nodeCount];
        _visitNumber = new int[nodeCount];
        _successors = successors;
        foreach (var root in roots.Where(root => _visitNumber[root] == 0))
        {
            SearchFrom(root);
        }
    }

    public int Count { get; private set; }

    /// <summary>The nodes reached, by rising component.</summary>
    public IReadOnlyList<int> Nodes => _nodes;

    /// <summary>The component of a node that was reached. No edge leads to a higher one.</summary>
    public int this[int node] => _component[node] - 1;

    public bool Reached(int node) => _component[node] != 0;

    private void SearchFrom(int root)
    {
        var unplaced = new Stack<int>();
        var path = new Stack<Visit>();
        Enter(root);
        while (path.Count > 0)
        {
            var visit = path.Peek();
            if (!visit.Successors.MoveNext())
            {
                Leave(path.Pop());
            }
            else if (visit.Successors.Current is var next && _visitNumber[next] == 0)
            {
                Enter(next);
            }
            else if (_component[next] == 0)
            {
                visit.Earliest = Math.Min(visit.Earliest, _visitNumber[next]);
            }
        }

        void Enter(int node)
        {
            _visitNumber[node] = ++_visits;
            unplaced.Push(node);
            path.Push(new(node, _successors(node).GetEnumerator()) { Earliest = _visits });
        }

        void Leave(Visit visit)
        {
            if (visit.Earliest < _visitNumber[visit.Node])
            {
                path.Peek().Earliest = Math.Min(path.Peek().Earliest, visit.Earliest);
                return;
            }

            Count++;
            while (_component[visit.Node] == 0)
            {
                _component[unplaced.Peek()] = Count;
                _nodes.Add(unplaced.Pop());
            }
        }
    }

    private sealed record Visit(int Node, IEnumerator<int> Successors)
    {
        /// <summary>The least visit number of an unplaced node that this one is known to reach.</summary>
        public int Earliest { get; set; }
    }
}
