using TransducerGen.Core.Proofs.Nets;
using TransducerGen.Core.Proofs.Symbols;

namespace TransducerGen.Core.Proofs.Equality;

/// <summary>
/// Two nets run side by side on well-formed input. An edge has the words of the first, a divider and the words of the second.
/// It accepts if both accept, and rejects if just one does.
/// </summary>
internal sealed class PairNet
{
    private static readonly SymbolWord Divider = [Symbol.Gap];

    private readonly SymbolTable _symbols;

    public PairNet(Net left, Net right, SymbolTable symbols)
    {
        _symbols = symbols;
        var index = new EdgeIndex(right, symbols.Budget);
        var pairs = new NetBuilder<(int Left, int Right)>(_ => 0, symbols.Budget);
        pairs.StateOf((left.Start, right.Start));
        foreach (var (state, pair) in pairs.Visit())
        {
            foreach (var first in left[pair.Left])
            {
                var wellFormed = symbols.Cells.Except(first.Cell, symbols.Cells.Surrogates);
                foreach (var second in index.Candidates(pair.Right, first.Cell))
                {
                    var targets = (first.Target, second.Target);
                    if (symbols.Cells.Intersect(wellFormed, second.Cell) is { } cell && targets != (Net.Reject, Net.Reject))
                    {
                        var target = targets == (Net.Accept, Net.Accept) ? Net.Accept
                            : Net.IsFinal(first.Target) ? Net.Reject
                            : pairs.StateOf(targets);
                        pairs.Net.Add(state, new(cell, [.. first.Words, Divider, .. second.Words], target));
                    }
                }
            }
        }

        Net = pairs.Net;
    }

    public Net Net { get; }

    public static (EquatableArray<SymbolWord> Left, EquatableArray<SymbolWord> Right) SidesOf(Edge edge)
    {
        var divider = edge.Words.TakeWhile(word => word != Divider).Count();
        return ([.. edge.Words.Take(divider)], [.. edge.Words.Skip(divider + 1)]);
    }

    /// <summary>The accepting runs, with both sides in the ordered form. Their futures are found together, so they always agree.</summary>
    public Net InOrder()
    {
        var ordering = new Ordering(hoistsLiterals: false, _symbols.Budget);
        var incoming = Array.ConvertAll(
            Net.Incoming(), edges => edges.ConvertAll(entry => (entry.Source, entry.Edge.Cell, SidesOf(entry.Edge))));
        var ordered = new NetBuilder<(int State, int Left, int Right)>(_ => 0, _symbols.Budget);
        ordered.StateOf((Net.Start, Ordering.NoFuture, Ordering.NoFuture));
        StepBack(Net.Accept, (Net.Accept, Ordering.NoFuture, Ordering.NoFuture));
        foreach (var (target, node) in ordered.Visit())
        {
            StepBack(target, node);
        }

        return NetReduction.Reduce(ordered.Net, _symbols);

        void StepBack(int target, (int State, int Left, int Right) node)
        {
            foreach (var (source, cell, sides) in incoming[node.State])
            {
                var (left, right) = (ordering.StepBack(sides.Left, node.Left), ordering.StepBack(sides.Right, node.Right));
                var edge = new Edge(cell, [.. left.Words, Divider, .. right.Words], target);
                ordered.Net.Add(ordered.StateOf((source, left.Future, right.Future)), edge);
            }
        }
    }
}
