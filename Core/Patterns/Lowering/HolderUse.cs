using TransducerGen.Core.Machines;

namespace TransducerGen.Core.Patterns.Lowering;

/// <summary>Finds the holders that need a register: those that can have text in them, and from which it can reach the output.</summary>
internal static class HolderUse
{
    /// <summary>The numbers of those holders, for each state.</summary>
    public static ILookup<int, int> Of(DraftMachine draft)
    {
        var flows = new List<(Place From, Place To)>();
        var written = new HashSet<Place>();
        var emitted = new HashSet<Place>();
        for (var state = 0; state < draft.States.Count; state++)
        {
            emitted.UnionWith(PlacesIn(draft.States[state].AtEnd, state));
            foreach (var transition in draft.States[state].Transitions)
            {
                emitted.UnionWith(PlacesIn(transition.Emit, state));
                foreach (var (holder, value) in transition.Assignments)
                {
                    var to = new Place(transition.Target, holder);
                    foreach (var item in value.Items)
                    {
                        if (item is RegisterItem read)
                        {
                            flows.Add((new(state, read.Register), to));
                        }
                        else
                        {
                            written.Add(to);
                        }
                    }
                }
            }
        }

        Spread(written, flows.ToLookup(flow => flow.From, flow => flow.To));
        Spread(emitted, flows.ToLookup(flow => flow.To, flow => flow.From));
        return written.Where(emitted.Contains).ToLookup(place => place.State, place => place.Holder);
    }

    private static IEnumerable<Place> PlacesIn(Word word, int state) => word.Registers.Select(holder => new Place(state, holder));

    private static void Spread(HashSet<Place> reached, ILookup<Place, Place> neighbours)
    {
        var open = new Stack<Place>(reached);
        while (open.Count > 0)
        {
            foreach (var neighbour in neighbours[open.Pop()].Where(reached.Add))
            {
                open.Push(neighbour);
            }
        }
    }

    private sealed record Place(int State, int Holder);
}
