using TransducerGen.Core.Proofs.Symbols;

namespace TransducerGen.Core.Proofs.Nets;

/// <summary>
/// Follows all the guesses of a net at once. A state is a set of threads. Each has its own slots, and while it has rivals, one more
/// for the text that they do not all emit. Threads never rejoin, so the result is bounded if the net is.
/// </summary>
internal static class Determinization
{
    /// <summary>The result has no run for a rejected input.</summary>
    public static Net Determinize(Net net, SymbolTable symbols)
    {
        net = NetReduction.Reduce(net.WithoutRejections(), symbols);
        var built = new NetBuilder<EquatableArray<int>>(
            threads => threads.Sum(net.SlotCount) + (threads.Count > 1 ? threads.Count : 0), symbols.Budget);
        built.StateOf([net.Start]);
        foreach (var (state, threads) in built.Visit())
        {
            symbols.Budget.CheckStates(state);
            foreach (var (cell, taken) in Partition(EdgesOf(net, threads), symbols))
            {
                List<Edge> edges = [.. taken.GroupBy(edge => edge.Target).Select(rivals => rivals.First()).OrderBy(edge => edge.Target)];
                var agreed = edges.Min(edge => CommonLength(edge.Words[0], edges[0].Words[0]));
                List<SymbolWord> words = [[.. edges[0].Words[0].Take(agreed)]];
                foreach (var edge in edges)
                {
                    words.AddRange(edges.Count > 1 ? [[.. edge.Words[0].Skip(agreed)], .. edge.Words.Skip(1)] : edge.Words.Skip(1));
                }

                var target = cell == symbols.Cells.End ? Net.Accept : built.StateOf([.. edges.Select(edge => edge.Target)]);
                built.Net.Add(state, new(cell, words.ToEquatableArray(), target));
            }
        }

        return NetReduction.Reduce(built.Net, symbols);
    }

    private static int CommonLength(SymbolWord left, SymbolWord right) =>
        left.Zip(right, (one, other) => one == other).TakeWhile(same => same).Count();

    /// <summary>The edges of all threads, over the slots of the set. Each first emits what its thread holds back.</summary>
    private static List<Edge> EdgesOf(Net net, EquatableArray<int> threads)
    {
        var edges = new List<Edge>();
        var offset = 0;
        foreach (var thread in threads)
        {
            SymbolWord held = threads.Count > 1 ? [Symbol.Slot(offset++)] : [];
            foreach (var edge in net[thread])
            {
                var words = edge.Words.Select(word => word.Select(symbol => symbol.IsText ? symbol : Symbol.Slot(offset + symbol.Value)));
                edges.Add(edge with { Words = [[.. held, .. words.First()], .. words.Skip(1).Select(word => word.ToEquatableArray())] });
            }

            offset += net.SlotCount(thread);
        }

        return edges;
    }

    /// <summary>Disjoint cells, each with the edges that take it.</summary>
    private static List<(Cell Cell, Edge[] Edges)> Partition(List<Edge> edges, SymbolTable symbols)
    {
        var parts = new List<(Cell Cell, Edge[] Edges)>();
        foreach (var edge in edges)
        {
            var rest = (Cell?)edge.Cell;
            symbols.Budget.Spend(edge.Size + parts.Count);
            for (var index = parts.Count - 1; index >= 0; index--)
            {
                var (cell, taken) = parts[index];
                if (symbols.Cells.Intersect(cell, rest) is { } common)
                {
                    symbols.Budget.Spend(taken.Length);
                    parts[index] = (common, [.. taken, edge]);
                    rest = symbols.Cells.Except(rest, common);
                    if (symbols.Cells.Except(cell, common) is { } others)
                    {
                        parts.Add((others, taken));
                    }
                }
            }

            if (rest is not null)
            {
                parts.Add((rest, [edge]));
            }
        }

        return parts;
    }
}
