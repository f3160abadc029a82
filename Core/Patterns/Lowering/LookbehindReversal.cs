namespace TransducerGen.Core.Patterns.Lowering;

/// <summary>
/// Gives each lookbehind whose body reads backwards a body that reads the same texts forwards, as <see cref="Contexts"/> needs.
/// </summary>
internal sealed class LookbehindReversal(List<NfaNode> nodes, List<int> acceptOf, int backwardAccept, Budget budget)
{
    private const int WorkPerNode = 100;

    /// <returns>The first node of each new body.</returns>
    public static List<int> Run(List<NfaNode> nodes, List<int> acceptOf, int backwardAccept, Budget budget)
    {
        var reversal = new LookbehindReversal(nodes, acceptOf, backwardAccept, budget);
        var forwards = new Dictionary<int, int>();
        var backwardCount = nodes.Count;
        for (var node = 0; node < nodes.Count; node++)
        {
            if (nodes[node] is AssertNode { IsBehind: true } assertion && assertion.Body < backwardCount)
            {
                var body = forwards.TryGetValue(assertion.Body, out var known)
                    ? known
                    : forwards[assertion.Body] = reversal.Reverse(assertion.Body);
                nodes[node] = assertion with { Body = body };
            }
        }

        return [.. forwards.Values.OrderBy(body => body)];
    }

    // Each node gets a fork to the steps that led to it.
    private int Reverse(int start)
    {
        var accept = nodes.Count;
        Add(new AcceptNode(AcceptNode.OfLookaround), accept);
        var reached = new Numbering<int>();
        var forks = new List<(int Node, List<int> Targets)>();
        ForkOf(start).Targets.Add(accept);
        for (var index = 0; index < reached.Count; index++)
        {
            var fork = forks[index].Node;
            switch (nodes[reached[index]])
            {
                case ReadNode read:
                    ForkOf(read.Next).Targets.Add(Add(read with { Next = fork }, accept));
                    break;
                case AssertNode assertion:
                    ForkOf(assertion.Next).Targets.Add(Add(assertion with { Next = fork }, accept));
                    break;
                case ForkNode backwards:
                    foreach (var target in backwards.Targets)
                    {
                        ForkOf(target).Targets.Add(fork);
                    }

                    break;
            }
        }

        var first = ForkOf(backwardAccept).Node;
        forks.ForEach(fork => nodes[fork.Node] = new ForkNode([.. fork.Targets]));
        return first;

        (int Node, List<int> Targets) ForkOf(int node)
        {
            if (reached.NumberOf(node) == forks.Count)
            {
                forks.Add((Add(new ForkNode([]), accept), []));
            }

            return forks[reached.NumberOf(node)];
        }
    }

    private int Add(NfaNode node, int accept)
    {
        budget.Spend(WorkPerNode);
        nodes.Add(node);
        acceptOf.Add(accept);
        return nodes.Count - 1;
    }
}
