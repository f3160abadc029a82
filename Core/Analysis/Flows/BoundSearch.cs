using TransducerGen.Core.Analysis.Searches;
using TransducerGen.Core.Machines;

namespace TransducerGen.Core.Analysis.Flows;

/// <summary>
/// Finds the least bound of a bounded machine. It walks the states from the first, picks up any register at a fork, and
/// from there counts that register's copies in each of the others. Going breadth first makes the witness a shortest one.
/// </summary>
internal sealed class BoundSearch
{
    // Comparing with every vector of a state would be quadratic. Keeping fewer only prunes less.
    private const int MaxRivals = 32;

    private readonly FlowGraph _graph;
    private readonly Budget _budget;
    private readonly Func<int, bool> _canMeet;
    private readonly BreadthFirstSearch<Node, Step> _search;
    private readonly Dictionary<int, List<EquatableArray<Copies>>> _rivals = [];
    private (Node From, Step Last, Copies Copies)? _most;

    private BoundSearch(FlowGraph graph, Budget budget)
    {
        _graph = graph;
        _budget = budget;
        _canMeet = graph.ReachesJoin(onCycle: false);
        _search = new(EdgesFrom, budget);
    }

    public static LeastBound Run(StreamingMachine machine, Budget budget)
    {
        BoundSearch? search = null;
        try
        {
            search = new(new(machine, budget), budget);
            if (search.CopiesEverMeet())
            {
                search._search.Explore(new(0, []));
            }

            return new(search.MostCopies(), StoppedBy: null);
        }
        catch (LimitExceededException exception)
        {
            return new(search?.MostCopies(), exception.Message);
        }
    }

    private static bool Covers(EquatableArray<Copies> greater, EquatableArray<Copies> lesser)
    {
        var index = 0;
        foreach (var entry in lesser)
        {
            while (index < greater.Count && greater[index].Register < entry.Register)
            {
                index++;
            }

            if (index == greater.Count || greater[index].Register != entry.Register || greater[index].Count < entry.Count)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>This takes polynomial time, whereas even a 1-bounded machine can have exponentially many vectors.</summary>
    private bool CopiesEverMeet()
    {
        var pairs = new PairGraph(_graph, (_, next) => next.Coincides || (_canMeet(next.First) && _canMeet(next.Second)), _budget);
        return new BreadthFirstSearch<PlacePair, FlowStep>(pairs.EdgesFrom, _budget).Find(pairs.Roots, pair => pair.Coincides) is not null;
    }

    private Copying? MostCopies()
    {
        if (_most is not var (from, last, copies))
        {
            return null;
        }

        List<Step> steps = [.. _search.RouteTo(from).Steps, last];
        var register = steps.Select(step => step.PicksUp).First(picked => picked is not null)!.Value;
        return new(register, _graph.Declared(copies.Register), copies.Count, FlowGraph.InputOf(steps.Select(step => step.Taken)), last.Taken.Transition.Origin);
    }

    private IEnumerable<(Step, Node)> EdgesFrom(Node node)
    {
        foreach (var taken in _graph.StepsFrom(node.State))
        {
            if (node.Counts.IsEmpty)
            {
                yield return (new(taken, null), new(taken.Target, []));
            }

            foreach (var (step, counts) in CountsAfter(node, taken))
            {
                _budget.Spend(8 * (1 + counts.Count));
                foreach (var copies in counts)
                {
                    if (copies.Count > (_most?.Copies.Count ?? 1))
                    {
                        _most = (node, step, copies);
                    }
                }

                // A single copy needs no following: it is picked up again at its next fork.
                var open = counts.Where(copies => _canMeet(_graph.PlaceOf(taken.Target, copies.Register))).ToEquatableArray();
                if (open is not ([] or [{ Count: 1 }]) && BeatsRivals(taken.Target, open))
                {
                    yield return (step, new(taken.Target, open));
                }
            }
        }
    }

    private IEnumerable<(Step, EquatableArray<Copies>)> CountsAfter(Node node, FlowStep taken)
    {
        if (node.Counts.IsEmpty)
        {
            return taken.Flow.Forks.Select(fork => (new Step(taken, fork), taken.Flow.TargetsOf(fork)));
        }

        var terms = node.Counts.SelectMany(held => taken.Flow.TargetsOf(held.Register).Select(target => target.Times(held.Count))).ToList();
        _budget.Spend(node.Counts.Count + terms.Count);
        return [(new(taken, null), Copies.Sum(terms))];
    }

    /// <summary>A vector that an earlier one covers can lead neither to more copies nor to as many sooner.</summary>
    private bool BeatsRivals(int state, EquatableArray<Copies> counts)
    {
        if (!_rivals.TryGetValue(state, out var rivals))
        {
            _rivals[state] = rivals = [];
        }

        _budget.Spend(rivals.Count * (1 + (counts.Count / 8)));
        if (rivals.Exists(rival => Covers(rival, counts)))
        {
            return false;
        }

        rivals.RemoveAll(rival => Covers(counts, rival));
        if (rivals.Count < MaxRivals)
        {
            rivals.Add(counts);
        }

        return true;
    }

    /// <param name="Counts">Empty until a register has been picked up.</param>
    private readonly record struct Node(int State, EquatableArray<Copies> Counts);

    private readonly record struct Step(FlowStep Taken, int? PicksUp);
}
