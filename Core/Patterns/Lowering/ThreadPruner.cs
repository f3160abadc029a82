namespace TransducerGen.Core.Patterns.Lowering;

/// <summary>
/// Drops each thread that no rest of the text makes the first to succeed: in <c>\w{8,}</c>, those that began later in the word.
/// That saves states and registers, and lets text out earlier. Results do not depend on it, so it stops when its allowance is spent.
/// </summary>
internal sealed class ThreadPruner(Contexts contexts)
{
    private const int Allowance = 500_000;
    private const int MaxThreads = 200;
    private const int MaxSearchSize = 2_000;

    private readonly Conditions _conditions = contexts.Conditions;
    private readonly Dictionary<(int Context, int Condition), bool> _possible = [];
    private long _symbolsTried;

    private bool IsSpent => _conditions.Operations + (_symbolsTried / 4) > Allowance;

    public IReadOnlyList<Successor> Prune(int context, EquatableArray<Successor> successors)
    {
        if (successors.Count > MaxThreads || IsSpent)
        {
            return successors;
        }

        var kept = new List<Successor>();
        var earlierSucceeds = Conditions.False;
        foreach (var successor in successors)
        {
            var (node, condition) = successor.Thread;
            if (kept.Count > 0 && kept[^1].Thread is (var ahead, Conditions.True) && EndsSooner(ahead, node))
            {
                continue;
            }

            var matches = node == contexts.Nfa.Start ? Conditions.True : _conditions.AcceptsFrom(node);
            var winsIfAllowed = _conditions.Except(matches, earlierSucceeds);
            if (IsPossible(context, _conditions.And(winsIfAllowed, condition)))
            {
                var needsCondition = IsPossible(context, _conditions.Except(winsIfAllowed, condition));
                kept.Add(needsCondition ? successor : successor with { Thread = new(node, Conditions.True) });
                earlierSucceeds = _conditions.Or(earlierSucceeds, _conditions.And(matches, condition));
            }
        }

        return kept;
    }

    // Whether one node reads the same as another, with no choices, until it accepts. In a{1000} the search would take
    // a thousand steps to show that, for each of a thousand pairs of threads.
    private bool EndsSooner(int node, int other)
    {
        var nodes = contexts.Nfa.Nodes;
        while (nodes[node] is ReadNode read && nodes[other] is ReadNode otherRead && ReferenceEquals(read.Set, otherRead.Set))
        {
            contexts.Budget.Spend(1);
            (node, other) = (read.Next, otherRead.Next);
        }

        return nodes[node] is AcceptNode;
    }

    // Searches for a text that meets the condition. False is a proof; true may be for want of one.
    private bool IsPossible(int context, int condition)
    {
        if (Known((context, condition)) is { } known)
        {
            return known;
        }

        var cameFrom = new Dictionary<(int, int), (int, int)?> { [(context, condition)] = null };
        var open = new Stack<(int Context, int Condition)>(cameFrom.Keys);
        while (open.Count > 0)
        {
            var current = open.Pop();
            var found = IsSpent || cameFrom.Count > MaxSearchSize || contexts.Step(current.Context, contexts.End).Advance(current.Condition) == Conditions.True;
            for (var symbol = 0; symbol < contexts.End && !found; symbol++, _symbolsTried++)
            {
                var step = contexts.Step(current.Context, symbol);
                var next = (step.NextContext, step.Advance(current.Condition));
                var answer = Known(next);
                found = answer == true;
                if (answer is null && !cameFrom.ContainsKey(next))
                {
                    cameFrom[next] = current;
                    open.Push(next);
                }
            }

            if (found)
            {
                for ((int, int)? onPath = current; onPath is { } key; onPath = cameFrom[key])
                {
                    _possible[key] = true;
                }

                return true;
            }
        }

        foreach (var key in cameFrom.Keys)
        {
            _possible[key] = false;
        }

        return false;
    }

    private bool? Known((int Context, int Condition) key) =>
        key.Condition is Conditions.False or Conditions.True ? key.Condition == Conditions.True : _possible.TryGetValue(key, out var possible) ? possible : null;
}
