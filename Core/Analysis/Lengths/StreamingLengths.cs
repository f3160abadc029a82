using TransducerGen.Core.Analysis.Flows;
using TransducerGen.Core.Machines;

namespace TransducerGen.Core.Analysis.Lengths;

/// <summary>
/// Charges text to the transition that makes it, times its demand: how often the rest of the run brings its register to the output.
/// </summary>
internal sealed class StreamingLengths
{
    private const string Task = "Bounding the length of the output";

    // The looser bound is nearly as good for a copyless machine, so that gets less work spent on the exact one.
    private static readonly Limits CopylessLimits = new(MaxStates: 200);
    private static readonly Limits CopyingLimits = new(MaxStates: 3_000);

    private readonly StreamingMachine _machine;
    private readonly OutputMeasure _measure;
    private readonly CancellationToken _ct;
    private readonly ILookup<int, Arrival> _arrivalsAt;

    private StreamingLengths(StreamingMachine machine, OutputMeasure measure, CancellationToken ct)
    {
        _machine = machine;
        _measure = measure;
        _ct = ct;
        _arrivalsAt = Enumerable.Range(0, machine.StateCount).SelectMany(Departures).ToLookup(arrival => arrival.Transition.Target);
    }

    private IEnumerable<(int State, Word Emit)> Ends =>
        from state in Enumerable.Range(0, _machine.StateCount)
        let end = _machine.States[state].AtEnd
        where end is not null
        select (state, end.Emit);

    public static LengthGraph GraphOf(StreamingMachine machine, OutputMeasure measure, CancellationToken ct)
    {
        var lengths = new StreamingLengths(machine, measure, ct);
        var isCopyless = lengths._arrivalsAt.SelectMany(arrivals => arrivals).All(arrival => IsCopyless(arrival.Transition));
        try
        {
            return lengths.WithExactDemands(new(Task, isCopyless ? CopylessLimits : CopyingLimits, ct));
        }
        catch (LimitExceededException)
        {
            return lengths.WithOneDemand(lengths.GreatestDemand(isCopyless));
        }
    }

    private static bool IsCopyless(StreamingTransition transition)
    {
        var unread = new HashSet<int>(transition.Update.Assignments.Select(assignment => assignment.Register));
        var reads = transition.Update.Assignments.SelectMany(assignment => assignment.Value.Registers);
        return reads.Concat(transition.Emit.Registers).All(unread.Remove);
    }

    private IEnumerable<Arrival> Departures(int state)
    {
        _ct.ThrowIfCancellationRequested();
        var onClass = _machine.States[state].OnClass;
        return Enumerable.Range(0, onClass.Count)
            .Where(index => onClass[index] is not null)
            .GroupBy(index => onClass[index]!, SameInstance<StreamingTransition>.Comparer)
            .Select(classes => new Arrival(state, classes.Key, _measure.SizesIn(classes)));
    }

    /// <summary>Walks back from the ends. A node is a state and the demand of some suffix, so text that is dropped costs nothing.</summary>
    private LengthGraph WithExactDemands(Budget budget)
    {
        var graph = new LengthGraph();
        var nodes = new Numbering<(int State, EquatableArray<Copies> Demand)>();
        foreach (var (state, emit) in Ends)
        {
            graph.AddEnd(nodes.NumberOf((state, Copies.Tally(emit.Registers))), _measure.LengthOf(emit));
        }

        for (var node = 0; node < nodes.Count; node++)
        {
            var (state, demand) = nodes[node];
            if (state == 0)
            {
                graph.AddStart(node);
            }

            foreach (var arrival in _arrivalsAt[state])
            {
                List<(Word Word, long Demand)> parts =
                    [(arrival.Transition.Emit, 1), .. demand.Select(wanted => (arrival.Transition.Update[wanted.Register], wanted.Count))];
                budget.Spend(16 + (4 * parts.Sum(part => 1L + part.Word.Items.Count)));
                var reads = parts.SelectMany(part => part.Word.Registers.Select(register => new Copies(register, part.Demand)));
                var before = Copies.Sum([.. reads]);
                AddEdges(graph, nodes.NumberOf((arrival.Source, before)), node, arrival, parts);
            }
        }

        return graph;
    }

    /// <summary>A node is a state, and every register has the same demand.</summary>
    private LengthGraph WithOneDemand(long demand)
    {
        var graph = new LengthGraph();
        var states = new Numbering<int>();
        foreach (var (state, emit) in Ends)
        {
            graph.AddEnd(states.NumberOf(state), _measure.LengthOf(emit));
        }

        graph.AddStart(states.NumberOf(0));
        for (var node = 0; node < states.Count; node++)
        {
            _ct.ThrowIfCancellationRequested();
            foreach (var arrival in _arrivalsAt[states[node]])
            {
                var values = arrival.Transition.Update.Assignments.Select(assignment => (assignment.Value, demand));
                AddEdges(graph, states.NumberOf(arrival.Source), node, arrival, [(arrival.Transition.Emit, 1), .. values]);
            }
        }

        return graph;
    }

    /// <summary>
    /// At the end, a value is in one register if the machine is copyless, and otherwise up to k times in each and in the output.
    /// </summary>
    private long GreatestDemand(bool isCopyless)
    {
        if (isCopyless)
        {
            return Ends.SelectMany(end => Copies.Tally(end.Emit.Registers)).Select(copies => copies.Count).Append(1).Max();
        }

        var bound = Boundedness.FindLeastBound(_machine, new(Task, CopyingLimits, _ct)).Exactly ?? long.MaxValue;
        return Saturating.Multiply(bound, 1 + Ends.Select(end => end.Emit.Registers.Count()).Append(0).Max());
    }

    private void AddEdges(LengthGraph graph, int from, int to, Arrival arrival, List<(Word Word, long Demand)> parts)
    {
        foreach (var size in arrival.Sizes)
        {
            var lengths = parts.Select(part => Saturating.Multiply(part.Demand, _measure.LengthOf(part.Word, size)));
            var written = lengths.Aggregate(Saturating.Add);
            graph.AddEdge(from, to, size.Units, written);
        }
    }

    private sealed record Arrival(int Source, StreamingTransition Transition, CharacterSize[] Sizes);
}
