namespace TransducerGen.Core.Analysis.Searches;

/// <summary>A way through a graph.</summary>
internal sealed record Route<TNode, TStep>(TNode Start, List<TStep> Steps, TNode End);

/// <summary>One search of a graph that is given by its edges. It remembers a shortest route to each node that it has met.</summary>
internal sealed class BreadthFirstSearch<TNode, TStep>(Func<TNode, IEnumerable<(TStep Step, TNode Node)>> edgesFrom, Budget budget)
    where TNode : notnull
{
    private const int WorkPerNode = 12;
    private const int WorkPerEdge = 3;
    private const int NoParent = -1;

    private readonly List<(int Parent, int Distance, TStep? Step)> _arrivals = [];
    private int _expanded;

    /// <summary>The nodes met, nearest first.</summary>
    public Numbering<TNode> Nodes { get; } = new();

    /// <summary>Whether every node in reach has been met.</summary>
    public bool IsFinished => _expanded == Nodes.Count;

    public void Start(IEnumerable<TNode> roots)
    {
        foreach (var root in roots)
        {
            Meet(root, NoParent, default);
        }
    }

    /// <summary>Follows the edges of one more node, and gives the route to a goal if one of them leads there.</summary>
    public Route<TNode, TStep>? Advance(Func<TNode, bool>? isGoal = null)
    {
        var current = _expanded++;
        foreach (var (step, node) in edgesFrom(Nodes[current]))
        {
            if (isGoal is not null && isGoal(node))
            {
                var route = RouteTo(Nodes[current]);
                return new(route.Start, [.. route.Steps, step], node);
            }

            budget.Spend(WorkPerEdge);
            Meet(node, current, step);
        }

        return null;
    }

    /// <summary>A shortest route of at least one step from a root to a goal, or null after meeting every node in reach.</summary>
    public Route<TNode, TStep>? Find(IEnumerable<TNode> roots, Func<TNode, bool>? isGoal)
    {
        Route<TNode, TStep>? route = null;
        for (Start(roots); route is null && !IsFinished;)
        {
            route = Advance(isGoal);
        }

        return route;
    }

    public void Explore(TNode root) => Find([root], isGoal: null);

    /// <param name="node">One of <see cref="Nodes"/>.</param>
    public int DistanceTo(TNode node) => _arrivals[Nodes.NumberOf(node)].Distance;

    /// <summary>The steps of a shortest route between two nodes, the second of which must be in reach of the first.</summary>
    public List<TStep> StepsBetween(TNode start, TNode end) => start.Equals(end) ? [] : Find([start], node => node.Equals(end))!.Steps;

    /// <param name="node">One of <see cref="Nodes"/>.</param>
    public Route<TNode, TStep> RouteTo(TNode node)
    {
        var steps = new List<TStep>();
        var current = Nodes.NumberOf(node);
        for (; _arrivals[current].Parent != NoParent; current = _arrivals[current].Parent)
        {
            steps.Add(_arrivals[current].Step!);
        }

        steps.Reverse();
        return new(Nodes[current], steps, node);
    }

    private void Meet(TNode node, int parent, TStep? step)
    {
        if (Nodes.NumberOf(node) == _arrivals.Count)
        {
            budget.Spend(WorkPerNode);
            _arrivals.Add((parent, parent == NoParent ? 0 : _arrivals[parent].Distance + 1, step));
        }
    }
}
