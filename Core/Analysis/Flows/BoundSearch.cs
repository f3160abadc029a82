using TransducerGen.Core.Analysis.Searches;
using TransducerGen.Core.Machines;

namespace TransducerGen.Core.Analysis.Flows;

/// <summary>
/// Finds the least bound of a bounded machine by three searches that take turns until one is finished. Counting forwards
/// is quick where there are few forks, and backwards where there are few joins. Following pairs can only show that no two copies
/// ever meet, but it does so in polynomial time.
/// </summary>
internal static class BoundSearch
{
    public static LeastBound Run(StreamingMachine machine, Budget budget)
    {
        CountSearch[] counting = [];
        try
        {
            var graph = new FlowGraph(machine, budget);
            var reachesJoin = graph.ReachesJoin((_, _, _) => true);
            counting = [new(graph, backwards: false, reachesJoin, budget), new(graph, backwards: true, graph.Components.Reached, budget)];

            var pairs = new PairGraph(graph, (_, next) => next.Coincides || (reachesJoin(next.First) && reachesJoin(next.Second)), budget);
            var pairing = new BreadthFirstSearch<PlacePair, FlowStep>(pairs.EdgesFrom, budget);
            pairing.Start(pairs.Roots);
            for (var copiesMeet = false; copiesMeet || !pairing.IsFinished;)
            {
                copiesMeet = copiesMeet || pairing.Advance(pair => pair.Coincides) is not null;
                var search = counting[0].Work <= counting[1].Work ? counting[0] : counting[1];
                search.Advance();
                if (search.IsFinished)
                {
                    return new(search.Most(), StoppedBy: null);
                }
            }

            return new(Most: null, StoppedBy: null);
        }
        catch (LimitExceededException exception)
        {
            return new(counting.Select(search => search.Most()).OrderByDescending(most => most?.Count).FirstOrDefault(), exception.Message);
        }
    }
}
