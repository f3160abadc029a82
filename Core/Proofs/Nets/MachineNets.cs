using TransducerGen.Core.Constructions;
using TransducerGen.Core.Constructions.Frames;
using TransducerGen.Core.Functions;
using TransducerGen.Core.Machines;
using TransducerGen.Core.Proofs.Symbols;
using TransducerGen.Core.Unicode;

namespace TransducerGen.Core.Proofs.Nets;

/// <summary>Writes machines as nets, which guess nothing and have a run for every input.</summary>
internal sealed class MachineNets(SymbolTable symbols)
{
    private readonly CellTable _cells = symbols.Cells;
    private readonly Budget _budget = symbols.Budget;

    public Spellings Spellings { get; } = new(symbols);

    /// <param name="machine">A bounded streaming machine, or any two-way machine.</param>
    /// <param name="depth">For a machine that marks calls, that of their scopes.</param>
    public Net Of(Machine machine, int? depth = null)
    {
        var streaming = machine as StreamingMachine
            ?? Reduction.Reduce(TwoWayToCopyless.Build(Reduction.Reduce((TwoWayMachine)machine, _budget), _budget), _budget);
        return NetReduction.Reduce(Of(FrameMachine.Of(streaming, _budget), depth), symbols);
    }

    public Net OfEachCharacter(CharacterItem item)
    {
        var net = new Net(_budget);
        net.Start = net.AddState();
        Spellings.Of(item).ForEach(spelling => net.Add(net.Start, new(spelling.Band, [spelling.Symbols], net.Start)));
        net.Add(net.Start, new(_cells.End, Edge.Silent, Net.Accept));
        return net;
    }

    /// <summary>A literal has whole marks, since no construction cuts one.</summary>
    private static IEnumerable<Symbol> Unescaped(string literal, int depth) =>
        CallMarks.Parse(literal).SelectMany(part => part switch
        {
            { Text: { } text } => CodePoints.Of(text).Select(Symbol.Constant),
            { Opens: { } number } => [new Scope(depth, number).Open],
            _ => [Scope.Close],
        });

    private Net Of(FrameMachine machine, int? depth)
    {
        var net = new Net(_budget);
        var sink = net.AddSink(_cells.Text, _cells);
        int[] stateOf = [.. machine.States.Select(frame => net.AddState(frame.SlotCount))];
        Cell[] classes = [.. machine.Alphabet.Classes.Select(set => _cells.Of(set)!)];
        foreach (var (frame, state) in machine.States.Select((frame, index) => (frame, stateOf[index])))
        {
            _budget.Spend(2L * classes.Length);
            foreach (var ofRule in classes.Select((cell, index) => (cell, index)).GroupBy(
                member => frame.OnClass[member.index], member => member.cell, SameInstance<FrameRule?>.Comparer))
            {
                var cell = _cells.Union([.. ofRule]);
                AddEdges(state, cell, ofRule.Key is { } rule ? ([rule.Emit, .. rule.Values], stateOf[rule.Target]) : ([Word.Empty], sink));
            }

            AddEdges(state, _cells.End, frame.AtEnd is { } output ? ([output.Emit], Net.Accept) : ([Word.Empty], Net.Reject));
        }

        // The registers start empty.
        net.Start = net.AddState();
        foreach (var edge in net[stateOf[0]])
        {
            var words = edge.Words.Select(word => word.Where(symbol => symbol.IsText).ToEquatableArray());
            net.Add(net.Start, edge with { Words = [.. words] });
        }

        return net;

        void AddEdges(int state, Cell cell, (Word[] Words, int Target) rule)
        {
            foreach (var (part, spelt) in Bands(cell, rule.Words))
            {
                net.Add(state, new(part, [.. rule.Words.Select(word => Spell(word, spelt, depth))], rule.Target));
            }
        }
    }

    /// <summary>Cuts a cell into parts on which each function of <c>it</c> in the words has one length.</summary>
    private List<(Cell Part, Spelling[] Spellings)> Bands(Cell cell, Word[] words)
    {
        List<(Cell Part, Spelling[] Spellings)> bands = [(cell, [])];
        foreach (var item in words.SelectMany(word => word.Items).OfType<CharacterItem>().Distinct())
        {
            _budget.Spend(bands.Sum(band => Cost.Entry + band.Spellings.Length));
            bands =
            [
                .. from band in bands
                   from spelling in Spellings.Of(item)
                   let part = _cells.Intersect(band.Part, spelling.Band)
                   where part is not null
                   select (part, (Spelling[])[.. band.Spellings, spelling]),
            ];
        }

        return bands;
    }

    private SymbolWord Spell(Word word, Spelling[] spellings, int? depth)
    {
        var spelt = new List<Symbol>();
        foreach (var item in word.Items)
        {
            var before = spelt.Count;
            spelt.AddRange(item switch
            {
                RegisterItem read => [Symbol.Slot(read.Register)],
                LiteralItem literal when depth is not null => Unescaped(literal.Text, depth.Value),
                LiteralItem literal => CodePoints.Of(literal.Text).Select(Symbol.Constant),
                _ => spellings.First(spelling => spelling.Item == item).Symbols,
            });
            _budget.Spend(spelt.Count - before);
        }

        return spelt.ToEquatableArray();
    }
}
