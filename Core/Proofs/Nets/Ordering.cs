using TransducerGen.Core.Proofs.Symbols;

namespace TransducerGen.Core.Proofs.Nets;

/// <summary>
/// Gives a net the <i>ordered</i> form: the words of each edge, read in turn, have each slot once and in order. So the slots are the
/// pieces of the output that exist so far, from left to right, and an edge only puts text into the gaps between them.
/// A state guesses its <i>future</i>: the rest of the output as slots and gaps. There are finitely many if the output is linear,
/// and the rest of the input determines the right one, so they are found backwards from the end.
/// </summary>
/// <param name="hoistsLiterals">Whether a literal that will be put right before a piece is made part of it from its start.</param>
internal sealed class Ordering(bool hoistsLiterals, Budget budget)
{
    /// <summary>The future of a final state, and of any state with no slots.</summary>
    public const int NoFuture = 0;

    private readonly Numbering<SymbolWord> _futures = Futures();
    private readonly Dictionary<(EquatableArray<SymbolWord>, int), (int, EquatableArray<SymbolWord>)> _steps = [];

    public static Net Order(Net net, SymbolTable symbols)
    {
        if (!net.HasSlots)
        {
            return net;
        }

        var ordering = new Ordering(hoistsLiterals: true, symbols.Budget);
        var incoming = net.Incoming();
        var ordered = new NetBuilder<(int State, int Future)>(node => ordering.PieceCount(node.Future), symbols.Budget);
        ordered.StateOf((net.Start, NoFuture));
        StepBack(Net.Accept, Net.Accept, NoFuture);
        StepBack(Net.Reject, Net.Reject, NoFuture);
        foreach (var (target, (state, future)) in ordered.Visit())
        {
            StepBack(target, state, future);
        }

        return NetReduction.Reduce(ordered.Net, symbols);

        void StepBack(int target, int state, int future)
        {
            foreach (var (source, edge) in incoming[state])
            {
                var (before, words) = ordering.StepBack(edge.Words, future);
                ordered.Net.Add(ordered.StateOf((source, before)), new(edge.Cell, words, target));
            }
        }
    }

    /// <summary>The number of slots in the ordered form. What comes before the first gap needs none: it has been emitted.</summary>
    public int PieceCount(int future) => _futures[future].Count(symbol => symbol == Symbol.Gap);

    /// <summary>From the future after an edge, the one before it and the edge's words in the ordered form.</summary>
    public (int Future, EquatableArray<SymbolWord> Words) StepBack(EquatableArray<SymbolWord> words, int future)
    {
        budget.Spend(1 + words.Count);
        if (!_steps.TryGetValue((words, future), out var step))
        {
            _steps[(words, future)] = step = Split(Expand(words, _futures[future]));
        }

        return step;
    }

    private static Numbering<SymbolWord> Futures()
    {
        var futures = new Numbering<SymbolWord>();
        futures.NumberOf([]);
        return futures;
    }

    /// <summary>The rest of the output from before the edge, and whether each symbol of it exists by then.</summary>
    private List<(Symbol Symbol, bool Exists)> Expand(EquatableArray<SymbolWord> words, SymbolWord future)
    {
        List<List<Symbol>> parts = [[.. words[0]], []];
        foreach (var symbol in future)
        {
            if (symbol.Kind == SymbolKind.Slot)
            {
                parts.AddRange([[.. words[symbol.Value + 1]], []]);
            }
            else
            {
                parts[^1].Add(symbol);
            }
        }

        // A hoisted literal lies within one part, which keeps the futures finite.
        budget.Spend(parts.Sum(part => 5 + (2L * part.Count)));
        var reversed = new List<(Symbol Symbol, bool Exists)>();
        foreach (var part in Enumerable.Reverse(parts))
        {
            var hoists = hoistsLiterals && reversed is [.., { Symbol.Kind: SymbolKind.Slot }];
            foreach (var symbol in Enumerable.Reverse(part))
            {
                var exists = symbol.Kind == SymbolKind.Slot || (hoists && symbol.Kind == SymbolKind.Constant);
                reversed.Add((symbol, exists));
                hoists = hoistsLiterals && exists;
            }
        }

        reversed.Reverse();
        return reversed;
    }

    private (int Future, EquatableArray<SymbolWord> Words) Split(List<(Symbol Symbol, bool Exists)> output)
    {
        var future = new List<Symbol>();
        List<List<Symbol>> words = [[]];
        for (var (index, pieces) = (0, 0); index < output.Count; index++)
        {
            var (symbol, exists) = output[index];
            if (exists)
            {
                if (index > 0 && !output[index - 1].Exists)
                {
                    future.Add(Symbol.Gap);
                    words[^1].Add(Symbol.Slot(pieces++));
                }

                future.Add(symbol);
            }
            else if (symbol == Symbol.Gap)
            {
                words.Add([]);
            }
            else
            {
                words[^1].Add(symbol);
            }
        }

        return (_futures.NumberOf(future.ToEquatableArray()), [.. words.Select(word => word.ToEquatableArray())]);
    }
}
