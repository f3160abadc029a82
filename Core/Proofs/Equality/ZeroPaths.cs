using TransducerGen.Core.Analysis.Searches;

namespace TransducerGen.Core.Proofs.Equality;

/// <summary>
/// Decides whether a graph has a path of weight zero from a start to a goal. A path that passes cycles of both signs can add
/// any multiple of their common divisor to its weight, so only its remainder counts. On any other path the weight cannot
/// come back from far away, so finitely many weights need to be tried.
/// </summary>
internal sealed class ZeroPaths
{
    private readonly WeightedGraph _graph;
    private readonly int _start;
    private readonly int _goal;
    private readonly Budget _budget;

    private ZeroPaths(WeightedGraph graph, int start, int goal, Budget budget) =>
        (_graph, _start, _goal, _budget) = (graph, start, goal, budget);

    /// <param name="goal">No arc leaves it.</param>
    public static List<Arc>? Shortest(IReadOnlyList<Arc[]> arcs, int start, int goal, Budget budget)
    {
        var paths = new ZeroPaths(new(arcs, start, goal, budget), start, goal, budget);
        return paths.ExistsThroughBothSigns() ? paths.Search(_ => true) : paths.Search(paths.CanReturnToZero);
    }

    private bool ExistsThroughBothSigns()
    {
        var signsAhead = _graph.SignsAhead();
        var search = new BreadthFirstSearch<(Position At, long Period), Arc>(StepsFrom, _budget);
        var first = (new Position(_start, _graph.SignsAt(_start), 0), _graph.PeriodAt(_start));
        return search.Find([first], node => node.At == new Position(_goal, CycleSigns.Both, 0)) is not null;

        IEnumerable<(Arc, (Position, long))> StepsFrom((Position At, long Period) node) =>
            from arc in _graph[node.At.Node]
            let next = Follow(node.At, arc)
            where CanMeetBoth(next)
            let period = WeightedGraph.Gcd(node.Period, _graph.PeriodAt(arc.Target))
            select (arc, (period == 0 ? next : next with { Weight = ((next.Weight % period) + period) % period }, period));

        bool CanMeetBoth(Position at) =>
            Enumerable.Range(0, (int)CycleSigns.Both + 1)
                .Any(signs => ((signsAhead(at.Node) >> signs) & 1) != 0 && (at.Met | (CycleSigns)signs) == CycleSigns.Both);
    }

    private bool CanReturnToZero(Position at) =>
        ((at.Met & CycleSigns.Negative) == 0 && at.Weight + _graph.Least[at.Node] <= 0)
        || ((at.Met & CycleSigns.Positive) == 0 && at.Weight + _graph.Most[at.Node] >= 0);

    private List<Arc>? Search(Func<Position, bool> isWorthTrying)
    {
        var search = new BreadthFirstSearch<Position, Arc>(StepsFrom, _budget);
        return search.Find([new(_start, _graph.SignsAt(_start), 0)], at => at.Node == _goal && at.Weight == 0)?.Steps;

        IEnumerable<(Arc, Position)> StepsFrom(Position at)
        {
            _budget.Spend(_graph[at.Node].Length);
            return _graph[at.Node].Select(arc => (arc, Next: Follow(at, arc))).Where(step => isWorthTrying(step.Next));
        }
    }

    private Position Follow(Position at, Arc arc) => new(arc.Target, at.Met | _graph.SignsAt(arc.Target), at.Weight + arc.Weight);

    /// <param name="Met">The signs of the cycles in the components that the path has passed.</param>
    private readonly record struct Position(int Node, CycleSigns Met, long Weight);
}
