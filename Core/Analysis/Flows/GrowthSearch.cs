using TransducerGen.Core.Analysis.Searches;

namespace TransducerGen.Core.Analysis.Flows;

/// <summary>
/// Looks for Weber and Seidl's two patterns, one of which every automaton of unbounded ambiguity has: a word that leads from
/// a place v back to v in two ways (exponential), or from v to v, from v to w and from w to w (polynomial).
/// </summary>
/// <remarks>
/// In both, two paths from v part at a fork. Rotating the word moves v to that fork, so the searches start at forks alone.
/// The first copy comes back to v, so it stays in v's component. The second ends in a join on a cycle.
/// </remarks>
internal sealed class GrowthSearch(FlowGraph graph, Budget budget)
{
    private readonly StrongComponents _components = graph.Components;
    private readonly Func<int, bool> _canGather = CanGather(graph);

    public Growth? Find() => FindExponential() ?? FindPolynomial();

    /// <summary>
    /// Whether a place's value can come to a join that a pattern could use: one on a cycle, in a step that also keeps a value
    /// going round a component with a fork. That rules out the usual rule which emits the copies and clears what they came from.
    /// </summary>
    private static Func<int, bool> CanGather(FlowGraph graph)
    {
        var components = graph.Components;
        var forksOnCycles = graph.Forks.Where(fork => StepsRound(fork).Any(step => step.Flow.IsFork(graph.RegisterOf(fork))));
        var forking = new HashSet<int>(forksOnCycles.Select(fork => components[fork]));
        var forkingPlaces = components.Nodes.Where(place => forking.Contains(components[place]));
        var usable = new HashSet<FlowStep>(forkingPlaces.SelectMany(StepsRound), SameInstance<FlowStep>.Comparer);
        return graph.ReachesJoin((source, step, target) => components[source] == components[target] && usable.Contains(step));

        IEnumerable<FlowStep> StepsRound(int place) =>
            graph.EdgesFrom(place).Where(edge => components[edge.Place] == components[place]).Select(edge => edge.Step);
    }

    private Growth? FindExponential()
    {
        var pairs = PairsWhere(next => _components[next.Second] == _components[next.First]);
        var meeting = new BreadthFirstSearch<PlacePair, FlowStep>(pairs.EdgesFrom, budget).Find(pairs.Roots, pair => pair.Coincides);
        return meeting is null ? null : CloseLoop(GrowthRate.Exponential, meeting, into: meeting.Start.First);
    }

    private Growth? FindPolynomial()
    {
        // The output keeps all that it gets, so it is a w for every word, and two paths are enough to find it.
        var pairs = PairsWhere(_ => true);
        var search = new BreadthFirstSearch<PlacePair, FlowStep>(pairs.EdgesFrom, budget);
        return search.Find(pairs.Roots, pair => graph.RegisterOf(pair.Second) == graph.Output) is { } emission
            ? CloseLoop(GrowthRate.Polynomial, emission, into: emission.End.Second)
            : FindGatheringRegister(pairs, search.Nodes);
    }

    /// <summary>
    /// Follows (v, w) round a cycle of pairs, and with it a copy that leaves v. Once that copy has joined w's, any way back to
    /// (v, w) completes the pattern. So success does not depend on the starting pair, and one search serves them all.
    /// </summary>
    private Growth? FindGatheringRegister(PairGraph pairs, Numbering<PlacePair> met)
    {
        var candidates = Enumerable.Range(0, met.Count).Where(IsCandidate);
        var cycles = new StrongComponents(met.Count, candidates, pair => Edges(pair).Select(edge => edge.Pair));
        var edgesOnCycles = new (FlowStep Step, int Pair)[]?[met.Count];
        var forks = new HashSet<int>(graph.Forks);
        var roots = Enumerable.Range(0, met.Count).Where(pair => IsCandidate(pair) && forks.Contains(met[pair].First));
        var joining = new BreadthFirstSearch<(int Pair, int Copy), FlowStep>(EdgesWithCopy, budget)
            .Find(roots.Select(pair => (pair, met[pair].First)), node => node.Copy == met[node.Pair].Second);
        if (joining is null)
        {
            return null;
        }

        var back = new BreadthFirstSearch<int, FlowStep>(EdgesOnCycles, budget).StepsBetween(joining.End.Pair, joining.Start.Pair);
        var (v, w) = met[joining.Start.Pair];
        return Describe(GrowthRate.Polynomial, v, w, [.. joining.Steps, .. back]);

        // Were v and w in one component, the growth would be exponential, which has been ruled out.
        bool IsCandidate(int pair) => _components[met[pair].First] != _components[met[pair].Second];

        IEnumerable<(FlowStep Step, int Pair)> Edges(int pair) =>
            pairs.EdgesFrom(met[pair]).Select(edge => (edge.Step, met.NumberOf(edge.Pair)));

        (FlowStep Step, int Pair)[] EdgesOnCycles(int pair) =>
            edgesOnCycles[pair] ??= [.. Edges(pair).Where(edge => cycles[edge.Pair] == cycles[pair])];

        IEnumerable<(FlowStep, (int, int))> EdgesWithCopy((int Pair, int Copy) node)
        {
            foreach (var (step, pair) in EdgesOnCycles(node.Pair))
            {
                var targets = step.Flow.TargetsOf(graph.RegisterOf(node.Copy));
                budget.Spend(1 + targets.Count);
                for (var i = 0; i < targets.Count; i++)
                {
                    var copy = graph.PlaceOf(step.Target, targets[i].Register);
                    if (copy != met[pair].First && _components[copy] >= _components[met[pair].Second])
                    {
                        yield return (step, (pair, copy));
                    }
                }
            }
        }
    }

    private PairGraph PairsWhere(Func<PlacePair, bool> isWanted) =>
        new(graph, (pair, next) => _components[next.First] == _components[pair.First] && _canGather(next.Second) && isWanted(next), budget);

    private Growth CloseLoop(GrowthRate rate, Route<PlacePair, FlowStep> route, int into)
    {
        var fork = route.Start.First;
        var back = new BreadthFirstSearch<int, FlowStep>(
            place => graph.EdgesFrom(place).Where(edge => _components[edge.Place] == _components[fork]), budget);
        return Describe(rate, fork, into, [.. route.Steps, .. back.StepsBetween(route.End.First, fork)]);
    }

    private Growth Describe(GrowthRate rate, int fork, int into, List<FlowStep> loop) => new(
        rate,
        graph.RegisterOf(fork),
        graph.Declared(graph.RegisterOf(into)),
        FlowGraph.InputOf(graph.ShortestWayTo(graph.StateOf(fork))),
        FlowGraph.InputOf(loop),
        loop[0].Transition.Origin);
}
