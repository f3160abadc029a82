namespace TransducerGen.Core.Patterns.Lowering;

/// <summary>
/// Drops each thread that no rest of the text makes the first to succeed: in <c>\w{8,}</c>, those that began later in the word.
/// That saves states and registers, and lets text out earlier. Results do not depend on it, so it stops when its allowance is spent.
/// </summary>
internal sealed class ThreadPruner(Contexts contexts)
{
    private const int MaxThreads = 200;

    private readonly Conditions _conditions = contexts.Conditions;
    private readonly ConditionSearch _search = new(contexts);

    public IReadOnlyList<Successor> Prune(int context, EquatableArray<Successor> successors)
    {
        if (successors.Count > MaxThreads || _search.IsSpent)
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

            var matches = contexts.Nfa.IsStart(node) ? Conditions.True : _conditions.AcceptsFrom(node);
            var winsIfAllowed = _conditions.Except(matches, earlierSucceeds);
            if (_search.IsPossible(context, _conditions.And(winsIfAllowed, condition)))
            {
                var needsCondition = _search.IsPossible(context, _conditions.Except(winsIfAllowed, condition));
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
}
