using TransducerGen.Core.Analysis.Searches;

namespace TransducerGen.Core.Analysis.Flows;

/// <summary>
/// A search over vectors of counts for the run that makes the most copies. Forwards, it picks up a register at a fork and counts
/// its copies in each of the others. Backwards, it picks one up at a join and counts the copies of each of the others in it.
/// </summary>
internal sealed class CountSearch
{
    // Comparing with every vector of a state would be quadratic. Keeping fewer only prunes less.
    private const int MaxRivals = 32;
    private const int WorkPerCount = 16;

    private readonly FlowGraph _graph;
    private readonly bool _backwards;
    private readonly Func<int, bool> _canMeet;
    private readonly Budget _budget;
    private readonly ILookup<int, FlowStep> _stepsAt;
    private readonly BreadthFirstSearch<Node, Step> _search;
    private readonly Dictionary<int, List<EquatableArray<Copies>>> _rivals = [];
    private Candidate? _best;

    /// <param name="canMeet">Whether, in this direction, what is counted at a place can still be added to another count.</param>
    public CountSearch(FlowGraph graph, bool backwards, Func<int, bool> canMeet, Budget budget)
    {
        (_graph, _backwards, _canMeet, _budget) = (graph, backwards, canMeet, budget);
        _stepsAt = graph.States.SelectMany(graph.StepsFrom).ToLookup(step => backwards ? step.Target : step.Source);
        _search = new(EdgesFrom, budget);

        // An input starts in the first state, and may end in any.
        _search.Start((backwards ? graph.States : [0]).Select(state => new Node(state, [])));
    }

    public bool IsFinished => _search.IsFinished;

    /// <summary>Roughly how much it has cost so far.</summary>
    public long Work { get; private set; }

    public void Advance() => _search.Advance();

    /// <summary>The most copies found so far, with the shortest input found for them; null if no more than one.</summary>
    public Copying? Most()
    {
        if (_best is not var (from, last, copies, _))
        {
            return null;
        }

        List<Step> steps = [.. _search.RouteTo(from).Steps, last];
        var picked = steps.Select(step => step.PicksUp).OfType<int>().Single();
        var run = steps.ConvertAll(step => step.Taken);
        if (_backwards)
        {
            run.Reverse();
            run.InsertRange(0, _graph.ShortestWayTo(last.Taken.Source));
        }

        var (register, into) = _backwards ? (copies.Register, picked) : (picked, copies.Register);
        return new(register, _graph.Declared(into), copies.Count, FlowGraph.InputOf(run), run[^1].Transition.Origin);
    }

    private IEnumerable<(Step, Node)> EdgesFrom(Node node)
    {
        var distance = _search.DistanceTo(node) + 1;
        foreach (var taken in _stepsAt[node.State])
        {
            var state = _backwards ? taken.Source : taken.Target;
            var inputLength = distance + (_backwards ? _graph.DistanceTo(state) : 0);
            if (node.Counts.IsEmpty)
            {
                yield return (new(taken, null), new(state, []));
            }

            foreach (var (step, counts) in CountsAfter(node, taken))
            {
                Work += 1 + counts.Count;
                _budget.Spend(WorkPerCount * (1 + counts.Count));
                foreach (var copies in counts)
                {
                    var isShorterTie = copies.Count == _best?.Copies.Count && inputLength < _best.InputLength;
                    if (copies.Count > (_best?.Copies.Count ?? 1) || isShorterTie)
                    {
                        _best = new(node, step, copies, inputLength);
                    }
                }

                // A single copy needs no following: it is picked up again where it next becomes several.
                var open = counts.Where(copies => _canMeet(_graph.PlaceOf(state, copies.Register))).ToEquatableArray();
                if (Copies.AreSeveral(open) && BeatsRivals(state, open))
                {
                    yield return (step, new(state, open));
                }
            }
        }
    }

    private IEnumerable<(Step, EquatableArray<Copies>)> CountsAfter(Node node, FlowStep taken)
    {
        if (node.Counts.IsEmpty)
        {
            return (_backwards ? taken.Flow.Joins : taken.Flow.Forks).Select(register => (new Step(taken, register), Spread(register)));
        }

        var terms = new List<Copies>();
        foreach (var held in node.Counts)
        {
            foreach (var next in Spread(held.Register))
            {
                terms.Add(next.Times(held.Count));
            }
        }

        _budget.Spend(node.Counts.Count + terms.Count);
        return [(new(taken, null), Copies.Sum(terms))];

        EquatableArray<Copies> Spread(int register) => _backwards ? taken.Flow.SourcesOf(register) : taken.Flow.TargetsOf(register);
    }

    /// <summary>A vector that an earlier one covers can lead neither to more copies nor to as many sooner.</summary>
    private bool BeatsRivals(int state, EquatableArray<Copies> counts)
    {
        if (!_rivals.TryGetValue(state, out var rivals))
        {
            _rivals[state] = rivals = [];
        }

        _budget.Spend(rivals.Count * (1 + (counts.Count / 8)));
        if (rivals.Exists(rival => Copies.Covers(rival, counts)))
        {
            return false;
        }

        rivals.RemoveAll(rival => Copies.Covers(counts, rival));
        if (rivals.Count < MaxRivals)
        {
            rivals.Add(counts);
        }

        return true;
    }

    /// <param name="Counts">Empty until a register has been picked up.</param>
    private readonly record struct Node(int State, EquatableArray<Copies> Counts);

    private readonly record struct Step(FlowStep Taken, int? PicksUp);

    private sealed record Candidate(Node From, Step Last, Copies Copies, int InputLength);
}
