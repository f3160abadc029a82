using TransducerGen.Core.Analysis;
using TransducerGen.Core.Analysis.Searches;
using TransducerGen.Core.Machines;
using TransducerGen.Core.Proofs.Symbols;

namespace TransducerGen.Core.Proofs.Nets;

/// <summary>Picks the characters of a counterexample, as easy to read and type as can be.</summary>
internal sealed class Readability(SymbolTable symbols)
{
    private readonly Dictionary<Cell, (int Rank, int Character)> _best = [];

    /// <summary>The end mark stands for itself, and comes first.</summary>
    public (int Rank, int Character) BestIn(Cell cell) => _best.GetOrAdd(cell, _ =>
    {
        symbols.Budget.Spend(Cost.Entry + cell.Set.Ranges.Count);
        return cell == symbols.Cells.End ? (-1, Symbol.EndMark) : Letter.BestIn(cell.Set);
    });

    public IEnumerable<Edge> BestFirst(IEnumerable<Edge> edges) => edges.OrderBy(edge => BestIn(edge.Cell));

    public Witness InputOf(IEnumerable<Cell> cells) =>
        Witness.Of(cells.Where(cell => cell != symbols.Cells.End).Select(cell => BestIn(cell).Character));

    /// <summary>A shortest well-formed input with a run that ends in a final state; null if there is none.</summary>
    public Witness? ShortestTo(int final, Net net)
    {
        var search = new BreadthFirstSearch<int, Cell>(
            state => BestFirst(net[state].Select(WellFormed).OfType<Edge>()).Select(edge => (edge.Cell, edge.Target)), symbols.Budget);
        return search.Find([net.Start], state => state == final) is { } route ? InputOf(route.Steps) : null;

        Edge? WellFormed(Edge edge) =>
            symbols.Cells.Except(edge.Cell, symbols.Cells.Surrogates) is { } cell ? edge with { Cell = cell } : null;
    }
}
