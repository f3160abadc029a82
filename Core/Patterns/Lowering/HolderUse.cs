using TransducerGen.Core.Machines;

namespace TransducerGen.Core.Patterns.Lowering;

/// <summary>Finds the holders that need a register: those that can have text in them, and from which it can reach the output.</summary>
internal sealed class HolderUse
{
    // For each state, by the number of the holder.
    private readonly Dictionary<int, Place>[] _places;

    public HolderUse(DraftMachine draft)
    {
        _places = [.. draft.States.Select(_ => new Dictionary<int, Place>())];
        var written = new Stack<Place>();
        var emitted = new Stack<Place>();
        for (var state = 0; state < draft.States.Count; state++)
        {
            var transitions = draft.States[state].Transitions;
            var emits = transitions.Select(transition => transition.Emit).Append(draft.States[state].AtEnd);
            foreach (var holder in emits.SelectMany(word => word.Registers))
            {
                emitted.Push(PlaceOf(state, holder));
            }

            foreach (var transition in transitions)
            {
                foreach (var (holder, value) in transition.Assignments)
                {
                    AddFlows(state, value, PlaceOf(transition.Target, holder), written);
                }
            }
        }

        Spread(written, place => !place.CanHaveText && (place.CanHaveText = true), place => place.Targets);
        Spread(emitted, place => !place.ReachesOutput && (place.ReachesOutput = true), place => place.Sources);
    }

    public IEnumerable<int> UsedIn(int state) =>
        _places[state].Where(pair => pair.Value.CanHaveText && pair.Value.ReachesOutput).Select(pair => pair.Key);

    private static void Spread(Stack<Place> open, Func<Place, bool> markIfNew, Func<Place, Link?> neighbours)
    {
        while (open.Count > 0)
        {
            var place = open.Pop();
            for (var link = markIfNew(place) ? neighbours(place) : null; link is not null; link = link.Next)
            {
                open.Push(link.Place);
            }
        }
    }

    private void AddFlows(int state, Word value, Place target, Stack<Place> written)
    {
        foreach (var item in value.Items)
        {
            if (item is RegisterItem read)
            {
                var source = PlaceOf(state, read.Register);
                source.Targets = new(target, source.Targets);
                target.Sources = new(source, target.Sources);
            }
            else
            {
                written.Push(target);
            }
        }
    }

    private Place PlaceOf(int state, int holder) =>
        _places[state].TryGetValue(holder, out var place) ? place : _places[state][holder] = new();

    private sealed record Link(Place Place, Link? Next);

    /// <summary>One holder in one state.</summary>
    private sealed class Place
    {
        public Link? Sources { get; set; }

        public Link? Targets { get; set; }

        public bool CanHaveText { get; set; }

        public bool ReachesOutput { get; set; }
    }
}
