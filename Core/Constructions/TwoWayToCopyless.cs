using TransducerGen.Core.Analysis.Forests;
using TransducerGen.Core.Constructions.Frames;
using TransducerGen.Core.Machines;

namespace TransducerGen.Core.Constructions;

/// <summary>
/// From a two-way transducer to a copyless SST: section 5 of the paper. A state is the <see cref="Forest"/> of the prefix read,
/// and each vertex has a register for what its stretch emits. The run from the start needs none: its output is emitted at once.
/// </summary>
public sealed class TwoWayToCopyless
{
    private readonly TwoWayMachine _source;
    private readonly Budget _budget;
    private readonly Numbering<int> _leaves;
    private readonly Numbering<Prefix> _prefixes = new();
    private readonly UniqueNames _names = new([]);
    private readonly Word[] _slots;

    private TwoWayToCopyless(TwoWayMachine source, Budget budget)
    {
        (_source, _budget) = (source, budget);
        _leaves = RunGraph.LeavesOf(source);
        _slots = [.. Enumerable.Range(0, 2 * _leaves.Count).Select(Word.OfRegister)];
    }

    /// <summary>The machine as constructed, with no reduction.</summary>
    /// <exception cref="LimitExceededException">It is too large.</exception>
    public static StreamingMachine Build(TwoWayMachine machine, Budget budget) =>
        new TwoWayToCopyless(machine, budget).Build().ToStreamingMachine(budget);

    private FrameMachine Build()
    {
        var frames = new List<Frame>();
        if (Read(new(RunGraph.EmptyForest(_leaves)), Tape.Begin) is var (emit, values, forest))
        {
            var silent = emit.IsEmpty && values.All(value => value.IsEmpty);
            _prefixes.NumberOf(silent ? new(forest) : new(forest, new(emit, values)));
        }
        else
        {
            frames.Add(new(_names.Take(_source.States[0].Name), [], new FrameRule?[_source.Alphabet.Count].ToEquatableArray(), null));
        }

        while (frames.Count < _prefixes.Count)
        {
            frames.Add(FrameOf(_prefixes[frames.Count]));
        }

        return new(_source.Alphabet, [.. RegistersNamed("From"), .. RegistersNamed("Joined")], frames.ToEquatableArray());

        IEnumerable<Register> RegistersNamed(string role) =>
            _leaves.Values.Select(state => new Register(_names.Take(role + _source.States[state].Name)));
    }

    private Frame FrameOf(Prefix prefix)
    {
        var onClass = Rules.Share(Enumerable.Range(0, _source.Alphabet.Count).Select(symbol =>
            Read(prefix, symbol) is var (emit, values, forest) ? new FrameRule(emit, values, NumberOf(forest)) : null));
        var atEnd = new RunGraph(_source, _leaves, prefix.Forest, Tape.End, _budget);
        return new(
            _names.Take(UniqueNames.PartOf(_source.States[prefix.Forest.Main].Name)),
            prefix.Owed is null ? prefix.Forest.Labels() : [],
            onClass,
            atEnd.MainFate == RunFate.Exits ? new(MainOutput(prefix, atEnd)) : null);
    }

    /// <summary>Null if the run from the start blocks or loops, which rejects every input with this prefix.</summary>
    private (Word Emit, EquatableArray<Word> Values, Forest Forest)? Read(Prefix prefix, int symbol)
    {
        var graph = new RunGraph(_source, _leaves, prefix.Forest, symbol, _budget);
        if (graph.MainFate != RunFate.Exits)
        {
            return null;
        }

        var (forest, stretches) = graph.Reduce();
        var valueOfVertex = ValuesIn(prefix);
        var emit = MainOutput(prefix, graph);
        return (emit, stretches.Select(stretch => graph.OutputOf(stretch, valueOfVertex)).ToEquatableArray(), forest.WithLoopsBlocked());
    }

    private Word MainOutput(Prefix prefix, RunGraph graph) =>
        prefix.Owed is null
            ? graph.MainOutput(ValuesIn(prefix))
            : _budget.Charge(Word.Concat(prefix.Owed.Emit, graph.MainOutput(ValuesIn(prefix))));

    private Func<int, Word> ValuesIn(Prefix prefix) => vertex => prefix.Owed is null ? _slots[vertex] : prefix.Owed.Values[vertex];

    private int NumberOf(Forest forest)
    {
        var number = _prefixes.NumberOf(new(forest));
        _budget.CheckStates(_prefixes.Count);
        return number;
    }

    /// <param name="Owed">
    /// Only in the initial state: registers start empty, so what is emitted on the begin marker waits for the first transition.
    /// </param>
    private sealed record Prefix(Forest Forest, MarkerOutput? Owed = null);

    private sealed record MarkerOutput(Word Emit, EquatableArray<Word> Values);
}
