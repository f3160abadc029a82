using TransducerGen.Core.Machines;
using TransducerGen.Core.Proofs.Nets;
using TransducerGen.Core.Proofs.Symbols;

namespace TransducerGen.Core.Proofs.Reading;

/// <summary>A net as the second machine of a composition.</summary>
internal sealed class NetReader(Net net, SymbolTable symbols) : IReader
{
    private readonly EdgeIndex _index = new(net, symbols.Budget);
    private readonly Dictionary<(int, Cell, Symbol), List<Edge>> _reads = [];

    public int Start => net.Start;

    public IReadOnlyList<int> Guesses { get; } = [.. net.States.Where(state => !Net.IsFinal(state))];

    public int SlotCount(int state) => net.SlotCount(state);

    public bool Confirms(int state, int guess) => state == guess;

    public (IReadOnlyList<Edge> Edges, int Length) Read(int state, Cell cell, SymbolWord word, int index)
    {
        var read = word[index];
        if (!_reads.TryGetValue((state, cell, read), out var edges))
        {
            _reads[(state, cell, read)] = edges =
            [
                .. from edge in _index.Candidates(state, symbols.Image(read, cell))
                   let part = symbols.Where(cell, read, edge.Cell)
                   where part is not null
                   select new Edge(part, [.. edge.Words.Select(Applied)], edge.Target),
            ];
            symbols.Budget.Spend(Cost.Entry + edges.Sum(edge => edge.Size));
        }

        return (edges, 1);

        SymbolWord Applied(SymbolWord output) => [.. output.Select(symbol => symbols.Apply(symbol, read))];
    }
}
