global using SymbolWord = TransducerGen.Core.EquatableArray<TransducerGen.Core.Proofs.Symbols.Symbol>;
using TransducerGen.Core.Machines;
using TransducerGen.Core.Proofs.Symbols;
using TransducerGen.Core.Unicode;

namespace TransducerGen.Core.Proofs.Nets;

/// <param name="Words">What it emits, and then the value of each slot of the target.</param>
internal sealed record Edge(Cell Cell, EquatableArray<SymbolWord> Words, int Target)
{
    /// <summary>The words of an edge that emits nothing, into a state with no slots.</summary>
    public static EquatableArray<SymbolWord> Silent { get; } = [[]];

    /// <summary>What it costs to make and to keep.</summary>
    public long Size
    {
        get
        {
            long size = 3 * Cost.Entry;
            foreach (var word in Words)
            {
                size += Cost.Entry + (2 * word.Count);
            }

            return size;
        }
    }
}

/// <summary>
/// An SST that may guess, over cells and symbols: the form in which machines are composed and compared. After the text it reads the
/// end mark, which leads to <see cref="Accept"/> or <see cref="Reject"/>. A wrong guess leads to neither, and all the runs on one
/// input that get there have the same result. The start has no slots.
/// </summary>
internal sealed class Net
{
    public const int Accept = 0;
    public const int Reject = 1;

    private readonly Budget _budget;
    private readonly List<List<Edge>> _edges = [];
    private readonly List<int> _slotCounts = [];

    public Net(Budget budget)
    {
        _budget = budget;
        AddState();
        AddState();
    }

    public int Start { get; set; }

    public int StateCount => _edges.Count;

    public IEnumerable<int> States => Enumerable.Range(0, StateCount);

    public IEnumerable<Edge> Edges => _edges.SelectMany(edges => edges);

    /// <summary>Whether a reduced net has no run.</summary>
    public bool IsEmpty => _edges[Start].Count == 0;

    public bool HasSlots => _slotCounts.Any(count => count > 0);

    public bool WritesLoneHalf => Edges.SelectMany(edge => edge.Words).SelectMany(word => word)
        .Any(symbol => symbol.Kind == SymbolKind.Constant && CodePoints.IsSurrogate(symbol.Value));

    public IReadOnlyList<Edge> this[int state] => _edges[state];

    public static bool IsFinal(int state) => state <= Reject;

    /// <summary>Accepts the texts over a cell, and gives a word for each character.</summary>
    public static Net OfLoop(Cell cell, SymbolWord word, SymbolTable symbols)
    {
        var net = new Net(symbols.Budget);
        net.Start = net.AddState();
        net.Add(net.Start, new(cell, [word], net.Start));
        net.Add(net.Start, new(symbols.Cells.End, Edge.Silent, Accept));
        return net;
    }

    public int SlotCount(int state) => _slotCounts[state];

    public int AddState(int slotCount = 0)
    {
        _budget.Spend(6 * Cost.Entry);
        _edges.Add([]);
        _slotCounts.Add(slotCount);
        return _edges.Count - 1;
    }

    /// <summary>A state that reads on to the end, and rejects.</summary>
    public int AddSink(Cell cell, CellTable cells)
    {
        var sink = AddState();
        Add(sink, new(cell, Edge.Silent, sink));
        Add(sink, new(cells.End, Edge.Silent, Reject));
        return sink;
    }

    public void Add(int source, Edge edge)
    {
        _budget.Spend(edge.Size);
        _edges[source].Add(edge);
    }

    /// <summary>The same states, with each edge replaced or dropped.</summary>
    public Net Map(Func<Edge, Edge?> replace)
    {
        var net = new Net(_budget) { Start = Start };
        foreach (var state in States.Where(state => !IsFinal(state)))
        {
            net.AddState(SlotCount(state));
            foreach (var edge in this[state].Select(replace).OfType<Edge>())
            {
                net.Add(state, edge);
            }
        }

        return net;
    }

    public Net WithoutRejections() => Map(edge => edge.Target == Reject ? null : edge);

    /// <summary>For each state, the edges that lead to it.</summary>
    public List<(int Source, Edge Edge)>[] Incoming()
    {
        var incoming = _edges.Select(_ => new List<(int, Edge)>()).ToArray();
        foreach (var state in States)
        {
            _budget.Spend(Cost.Entry + (2L * this[state].Count));
            foreach (var edge in this[state])
            {
                incoming[edge.Target].Add((state, edge));
            }
        }

        return incoming;
    }
}
