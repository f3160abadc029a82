using TransducerGen.Core.Machines;

namespace TransducerGen.Core.Analysis.Forests;

internal enum RunFate : byte
{
    Unknown,
    Exits,
    Blocks,
    Loops,
}

/// <summary>
/// A forest with the transitions on one more symbol added: the graph G'' of the paper's appendix. Its nodes are the forest's
/// vertices, then each state on the new symbol, then each state leaving it to the right, and last the accepting exit.
/// Every node has at most one successor, so a run is a path.
/// </summary>
internal sealed class RunGraph
{
    private const int Exit = -3;

    private readonly TwoWayMachine _machine;
    private readonly Numbering<int> _leaves;
    private readonly Forest _forest;
    private readonly int _symbol;
    private readonly Budget _budget;
    private readonly RunFate[] _fates;
    private readonly List<int> _mainPath = [];

    public RunGraph(TwoWayMachine machine, Numbering<int> leaves, Forest forest, int symbol, Budget budget)
    {
        (_machine, _leaves, _forest, _symbol, _budget) = (machine, leaves, forest, symbol, budget);
        _fates = new RunFate[FirstExit + machine.StateCount + 1];
        budget.Spend(Cost.Entry + (_fates.Length / 16));
        MainFate = Follow(OnSymbol(forest.Main), _mainPath);

        // The machine is deterministic: a run that joins the main one where it has already been would go round for ever.
        foreach (var node in _mainPath)
        {
            _fates[node] = RunFate.Loops;
        }
    }

    /// <summary>What becomes of the run from the start. On the end marker, to exit is to accept.</summary>
    public RunFate MainFate { get; }

    private int FirstExit => _forest.VertexCount + _machine.StateCount;

    /// <summary>The states that need a leaf: those entered by a move to the left.</summary>
    public static Numbering<int> LeavesOf(TwoWayMachine machine)
    {
        var leaves = new Numbering<int>();
        foreach (var transition in machine.States.SelectMany(Tape.Transitions).Where(transition => transition.Move == Move.Left))
        {
            leaves.NumberOf(transition.Target);
        }

        return leaves;
    }

    /// <summary>The forest of the empty prefix, to which the begin marker is added.</summary>
    public static Forest EmptyForest(Numbering<int> leaves) =>
        new(0, Enumerable.Repeat(Forest.Blocked, leaves.Count).ToEquatableArray(), []);

    /// <summary>What the main run emits until it leaves the new symbol, given what each vertex of the forest holds.</summary>
    public Word MainOutput(Func<int, Word> valueOfVertex) => OutputOf(_mainPath, valueOfVertex);

    /// <summary>
    /// The forest of the longer prefix, when the main run exits. It drops the nodes that no run enters and the runs that block
    /// or loop, and makes one vertex of each stretch between two places where runs start or merge.
    /// </summary>
    /// <returns>Also the nodes that make up each new vertex. No node is in two, which is why the SST is copyless.</returns>
    public (Forest Forest, List<List<int>> Stretches) Reduce()
    {
        var startsVertex = FindVertexStarts();
        var vertexStarts = new Numbering<int>();
        var stretches = new List<List<int>>();
        var parents = new List<int>();
        var vertexOfLeaf = new int[_leaves.Count];
        for (var leaf = 0; leaf < _leaves.Count; leaf++)
        {
            var start = OnSymbol(_leaves[leaf]);
            vertexOfLeaf[leaf] = _fates[start] switch
            {
                RunFate.Exits => vertexStarts.NumberOf(start),
                RunFate.Loops => Forest.Looping,
                _ => Forest.Blocked,
            };

            while (stretches.Count < vertexStarts.Count)
            {
                List<int> stretch = [vertexStarts[stretches.Count]];
                var next = Successor(stretch[0]);
                for (; next != Exit && !startsVertex[next]; next = Successor(next))
                {
                    stretch.Add(next);
                }

                stretches.Add(stretch);
                parents.Add(next == Exit ? ~(stretch[^1] - FirstExit) : vertexStarts.NumberOf(next));
            }
        }

        _budget.Spend(_leaves.Count + (2L * stretches.Count));
        return (new(_mainPath[^1] - FirstExit, vertexOfLeaf.ToEquatableArray(), parents.ToEquatableArray()), stretches);
    }

    public Word OutputOf(List<int> nodes, Func<int, Word> valueOfVertex)
    {
        var parts = nodes
            .Where(node => node < FirstExit)
            .Select(node => node < _forest.VertexCount ? valueOfVertex(node) : TransitionOf(node)!.Emit)
            .Where(word => !word.IsEmpty)
            .ToList();
        return parts switch
        {
            [] => Word.Empty,
            [var only] => only,
            _ => _budget.Charge(Word.Concat(parts)),
        };
    }

    private bool[] FindVertexStarts()
    {
        var startsVertex = new bool[_fates.Length];
        var path = new List<int>();
        foreach (var state in _leaves.Values)
        {
            var start = OnSymbol(state);
            path.Clear();
            startsVertex[start] = true;
            if (Follow(start, path) == RunFate.Exits && path.Count > 0 && Successor(path[^1]) is var joined and not Exit)
            {
                startsVertex[joined] = true;
            }
        }

        return startsVertex;
    }

    /// <summary>Follows a run until it ends or joins one already followed, and records its fate on the nodes that are new.</summary>
    private RunFate Follow(int node, List<int> newNodes)
    {
        for (; node >= 0 && _fates[node] == RunFate.Unknown; node = Successor(node))
        {
            _fates[node] = RunFate.Loops;
            newNodes.Add(node);
        }

        var fate = node switch
        {
            Exit => RunFate.Exits,
            Forest.Blocked => RunFate.Blocks,
            Forest.Looping => RunFate.Loops,
            _ => _fates[node],
        };
        foreach (var visited in newNodes)
        {
            _fates[visited] = fate;
        }

        _budget.Spend(1 + newNodes.Count);
        return fate;
    }

    private int Successor(int node)
    {
        if (node < _forest.VertexCount)
        {
            var parent = _forest.Parents[node];
            return parent >= 0 ? parent : OnSymbol(~parent);
        }

        return node >= FirstExit ? Exit : TransitionOf(node) switch
        {
            null => Forest.Blocked,
            { Accepts: true } => FirstExit + _machine.StateCount,
            { Move: Move.Right, Target: var target } => FirstExit + target,
            { Move: Move.Stay, Target: var target } => OnSymbol(target),
            { Target: var target } => _forest.VertexOfLeaf[_leaves.NumberOf(target)],
        };
    }

    private int OnSymbol(int state) => _forest.VertexCount + state;

    private TwoWayTransition? TransitionOf(int node) => _machine.States[node - _forest.VertexCount].On(_symbol);
}
