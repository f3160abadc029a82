namespace TransducerGen.Core.Constructions.Reducing;

/// <summary>
/// Merges the states that do the same on every symbol and go on to merged states. The monoid of the result is an image of the
/// machine's, so it is aperiodic if that is.
/// </summary>
internal static class Bisimulation
{
    /// <param name="labels">Equal numbers for states whose transitions are the same but for their targets.</param>
    /// <param name="targets">For each state its target on each symbol, negative where there is none.</param>
    public static StateMap Merge(IEnumerable<int> labels, int[][] targets, Budget budget)
    {
        var blocks = labels.ToArray();
        var sizes = blocks.GroupBy(block => block).ToDictionary(group => group.Key, group => group.Count());
        var unused = blocks.Max() + 1;
        var edges = targets.SelectMany((ofState, state) => ofState.Distinct().Select(target => (state, target)));
        var sources = edges.ToLookup(edge => edge.target, edge => edge.state);

        // Only a state whose target has just moved to a new block can differ from the rest of its own, and it does.
        var suspects = Enumerable.Range(0, blocks.Length).ToList();
        while (suspects.Count > 0)
        {
            budget.Spend(suspects.Sum(state => 4L + targets[state].Length));
            var suspectsByBlock = suspects.GroupBy(state => blocks[state]);
            var splits = suspectsByBlock.Select(block => (block.Key, Parts: block.GroupBy(BlocksOfTargets).ToList())).ToList();
            var moved = new List<int>();
            foreach (var (block, parts) in splits)
            {
                var allSuspect = parts.Sum(part => part.Count()) == sizes[block];
                foreach (var part in parts.OrderByDescending(part => part.Count()).Skip(allSuspect ? 1 : 0))
                {
                    sizes[block] -= sizes[unused] = part.Count();
                    foreach (var state in part)
                    {
                        blocks[state] = unused;
                        moved.Add(state);
                    }

                    unused++;
                }
            }

            suspects = [.. moved.SelectMany(state => sources[state]).Distinct()];
        }

        return new(blocks);

        EquatableArray<int> BlocksOfTargets(int state) => new(Array.ConvertAll(targets[state], target => target < 0 ? -1 : blocks[target]));
    }
}
