using TransducerGen.Core.Analysis;
using TransducerGen.Core.Machines;
using TransducerGen.Core.Proofs.Nets;
using TransducerGen.Core.Proofs.Symbols;

namespace TransducerGen.Core.Proofs.Equality;

/// <summary>
/// A path of this graph is a run of two nets, with one character chosen in each output such that the two can differ.
/// Its weight is the distance between their positions. So the outputs differ on some input exactly if a path has weight zero.
/// </summary>
internal sealed class MismatchGraph
{
    // What a node knows of the chosen characters, unless one has been written and is a known constant.
    private const int NeitherWritten = -1;
    private const int OneThatVaries = -2;
    private const int BothWritten = -3;

    private readonly Net _pairs;
    private readonly SymbolTable _symbols;
    private readonly Readability _readability;
    private readonly Numbering<Node> _nodes = new();
    private readonly Dictionary<int, Step[]> _steps = [];

    /// <param name="pairs">From <see cref="PairNet.InOrder"/>.</param>
    public MismatchGraph(Net pairs, SymbolTable symbols) => (_pairs, _symbols, _readability) = (pairs, symbols, new(symbols));

    public Witness? FindMismatch()
    {
        if (_pairs.Edges.All(WritesAlike))
        {
            return null;
        }

        var start = _nodes.NumberOf(new(_pairs.Start, Places.FirstGap, Places.FirstGap, NeitherWritten));
        var goal = _nodes.NumberOf(new(Net.Accept, 0, 0, BothWritten));
        var arcs = new List<Arc[]>();
        var distinct = new HashSet<Arc>();
        while (arcs.Count < _nodes.Count)
        {
            distinct.Clear();
            arcs.Add([.. ChoicesFrom(_nodes[arcs.Count]).Select(ArcOf).Where(distinct.Add)]);
            _symbols.Budget.Spend((2 * Cost.Entry) + distinct.Count);
        }

        return ZeroPaths.Shortest(arcs, start, goal, _symbols.Budget) is { } path ? InputOf(start, path) : null;
    }

    private bool WritesAlike(Edge edge)
    {
        var (left, right) = PairNet.SidesOf(edge);
        return left.Count == right.Count && left.Zip(right, IsSameWord).All(same => same);

        bool IsSameWord(SymbolWord one, SymbolWord other) => one.Count == other.Count && one.Zip(other, IsSameSymbol).All(same => same);

        bool IsSameSymbol(Symbol one, Symbol other) =>
            one.IsText && other.IsText ? !_symbols.CanDiffer(edge.Cell, one, other) : one == other;
    }

    private Arc ArcOf(Choice choice) => new(_nodes.NumberOf(choice.Target), choice.Left.Before - choice.Right.Before);

    private IEnumerable<Choice> ChoicesFrom(Node node)
    {
        foreach (var step in _steps.GetOrAdd(node.State, state => [.. _readability.BestFirst(_pairs[state]).Select(StepOf)]))
        {
            var (lefts, rights) = (step.Left[node.Left], step.Right[node.Right]);
            _symbols.Budget.Spend(5L * lefts.Count * rights.Count);
            foreach (var left in lefts)
            {
                foreach (var right in rights)
                {
                    if (KnownAfter(node.Known, step.Edge.Cell, left.Written, right.Written) is { } known)
                    {
                        yield return new(step.Edge.Cell, left, right, new(step.Edge.Target, left.Place, right.Place, known));
                    }
                }
            }
        }
    }

    private Step StepOf(Edge edge)
    {
        _symbols.Budget.Spend(2 * edge.Size);
        var (left, right) = PairNet.SidesOf(edge);
        return new(edge, Places.MovesOf(left, edge.Target == Net.Accept), Places.MovesOf(right, edge.Target == Net.Accept));
    }

    /// <summary>
    /// Null if the two characters are sure to be the same. Those of different edges come from different input characters.
    /// </summary>
    private int? KnownAfter(int known, Cell cell, Symbol? left, Symbol? right)
    {
        if ((left ?? right) is not { } written)
        {
            return known;
        }

        if (left is not null && right is not null)
        {
            return _symbols.CanDiffer(cell, left.Value, right.Value) ? BothWritten : null;
        }

        var character = _symbols.ConstantOn(cell, written);
        return known == NeitherWritten ? character ?? OneThatVaries : character == known ? null : BothWritten;
    }

    private Witness InputOf(int start, List<Arc> path)
    {
        var choices = new List<Choice>();
        foreach (var arc in path)
        {
            choices.Add(ChoicesFrom(choices.Count == 0 ? _nodes[start] : choices[^1].Target).First(choice => ArcOf(choice) == arc));
        }

        var cells = choices.ConvertAll(choice => choice.Cell);
        var i = choices.FindIndex(choice => choice.Left.Written is not null);
        var j = choices.FindIndex(choice => choice.Right.Written is not null);
        var (left, right) = (choices[i].Left.Written!.Value, choices[j].Right.Written!.Value);
        if (i == j)
        {
            cells[i] = _symbols.WhereDifferent(cells[i], left, right)!;
        }
        else if (Unlike(i, left, j, right) is { } unlike)
        {
            cells[j] = unlike;
        }
        else
        {
            cells[i] = Unlike(j, right, i, left)!;
        }

        return _readability.InputOf(cells);

        // The characters of one step that make its symbol differ from that of another step, on the best character there.
        Cell? Unlike(int fixedStep, Symbol fixedSymbol, int step, Symbol symbol)
        {
            var best = Symbol.Constant(_readability.BestIn(cells[fixedStep]).Character);
            return _symbols.WhereDifferent(cells[step], symbol, _symbols.Apply(fixedSymbol, best));
        }
    }

    /// <param name="Left">The place of the chosen character in the first output.</param>
    private readonly record struct Node(int State, int Left, int Right, int Known);

    private sealed record Step(Edge Edge, List<List<PlaceMove>> Left, List<List<PlaceMove>> Right);

    private readonly record struct Choice(Cell Cell, PlaceMove Left, PlaceMove Right, Node Target);
}
