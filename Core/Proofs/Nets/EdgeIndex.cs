using TransducerGen.Core.Proofs.Symbols;

namespace TransducerGen.Core.Proofs.Nets;

/// <summary>Finds the edges of a state that may meet a cell. A table gives a state thousands of edges for one character each.</summary>
internal sealed class EdgeIndex(Net net, Budget budget)
{
    private readonly Dictionary<int, ILookup<int?, Edge>> _byCharacter = [];

    public IEnumerable<Edge> Candidates(int state, Cell cell)
    {
        if (cell.Only is not { } character)
        {
            budget.Spend(net[state].Count);
            return net[state];
        }

        var edges = _byCharacter.GetOrAdd(state, _ => net[state].ToLookup(edge => edge.Cell.Only));
        budget.Spend(2 + edges[null].Count());
        return edges[character].Concat(edges[null]);
    }
}
