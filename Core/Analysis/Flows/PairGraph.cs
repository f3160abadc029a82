namespace TransducerGen.Core.Analysis.Flows;

/// <summary>Two places in one state.</summary>
internal readonly record struct PlacePair(int First, int Second)
{
    public bool Coincides => First == Second;
}

/// <summary>
/// Follows two copies of one value along one input. A pair that coincides is a value about to fork when it is the
/// source of an edge, and two copies that meet when it is the target.
/// </summary>
/// <param name="follows">Whether the edge between two pairs is of interest.</param>
internal sealed class PairGraph(FlowGraph graph, Func<PlacePair, PlacePair, bool> follows, Budget budget)
{
    public IEnumerable<PlacePair> Roots => graph.Forks.Select(place => new PlacePair(place, place));

    public IEnumerable<(FlowStep Step, PlacePair Pair)> EdgesFrom(PlacePair pair)
    {
        foreach (var step in graph.StepsFrom(graph.StateOf(pair.First)))
        {
            var firsts = step.Flow.TargetsOf(graph.RegisterOf(pair.First));
            var seconds = step.Flow.TargetsOf(graph.RegisterOf(pair.Second));
            budget.Spend(1 + (firsts.Count * seconds.Count));
            for (var i = 0; i < firsts.Count; i++)
            {
                for (var j = 0; j < seconds.Count; j++)
                {
                    var isOneCopy = pair.Coincides && i == j && firsts[i].Count == 1;
                    var first = graph.PlaceOf(step.Target, firsts[i].Register);
                    var next = new PlacePair(first, graph.PlaceOf(step.Target, seconds[j].Register));
                    if (!isOneCopy && follows(pair, next))
                    {
                        yield return (step, next);
                    }
                }
            }
        }
    }
}
