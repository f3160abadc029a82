using TransducerGen.Core.Machines;
using TransducerGen.Core.Proofs.Nets;
using TransducerGen.Core.Proofs.Symbols;

namespace TransducerGen.Core.Proofs.Reading;

/// <summary>
/// Feeds the output of one net to a reader. What the first emits is read at once. Each later piece of its output is read from
/// a guessed state, and the guess is checked when the piece is joined to its left neighbour.
/// </summary>
internal sealed class NetComposition
{
    /// <summary>In place of a guess, for the run from the start of the input.</summary>
    private const int Known = int.MinValue;

    private static readonly SymbolWord EndMark = [Symbol.Constant(Symbol.EndMark)];

    private readonly Net _first;
    private readonly IReader _second;
    private readonly Budget _budget;
    private readonly Numbering<Summary> _summaries = new();
    private readonly NetBuilder<Node> _built;
    private readonly Func<int, int, IEnumerable<int>> _guessesFor;

    private NetComposition(Net first, IReader second, Budget budget)
    {
        (_first, _second, _budget) = (first, second, budget);
        _guessesFor = PossibleGuesses.Of(first, second, budget);
        _built = new(node => second.SlotCount(node.Second) + node.Pieces.Sum(piece => _summaries[piece].SlotCount), budget);
    }

    /// <summary>Rejects what either rejects.</summary>
    public static Net Compose(Net first, IReader second, SymbolTable symbols) =>
        NetReduction.Reduce(new NetComposition(Ordering.Order(first, symbols), second, symbols.Budget).Build(), symbols);

    private Net Build()
    {
        _built.StateOf(new(_first.Start, _second.Start, []));
        foreach (var (state, node) in _built.Visit())
        {
            var pieces = PiecesOf(node);
            var head = Begin(Known, node.Second, SymbolKind.Slot);
            foreach (var edge in _first[node.First])
            {
                foreach (var runs in Read(edge, head, pieces))
                {
                    _built.Net.Add(state, EdgeOf(edge, runs));
                }
            }
        }

        return _built.Net;
    }

    /// <summary>The node's slots are the reader's, and then those of each summary.</summary>
    private List<Summary> PiecesOf(Node node)
    {
        var pieces = new List<Summary>();
        var offset = _second.SlotCount(node.Second);
        foreach (var summary in node.Pieces.Select(number => _summaries[number]))
        {
            pieces.Add(summary with { Words = [.. summary.Words.Select(word => word.Select(Shifted).ToEquatableArray())] });
            offset += summary.SlotCount;
        }

        return pieces;

        Symbol Shifted(Symbol symbol) => symbol.Kind == SymbolKind.Slot ? Symbol.Slot(offset + symbol.Value) : symbol;
    }

    /// <summary>Each way to read the words of an edge: a run for each word, each on a part of the cell of the one before.</summary>
    private List<Run[]> Read(Edge edge, Func<Cell, Run> head, List<Summary> pieces)
    {
        if (edge.Target == Net.Reject)
        {
            return [[new(Known, Net.Reject, edge.Cell, Edge.Silent)]];
        }

        var emitted = Read([head(edge.Cell)], edge.Words[0], pieces);
        List<Run[]> ways = [.. (edge.Target == Net.Accept ? Read(emitted, EndMark, pieces) : emitted).Select(run => new[] { run })];
        for (var piece = 1; piece < edge.Words.Count && ways.Count > 0; piece++)
        {
            var (word, possible) = (edge.Words[piece], _guessesFor(edge.Target, piece));
            var guesses = word is [{ Kind: SymbolKind.Slot } first, ..] ? possible.Where(pieces[first.Value].From.Equals) : possible;
            var runsOn = new Dictionary<Cell, List<Run>>();
            var longer = new List<Run[]>();
            foreach (var way in ways)
            {
                var runs = runsOn.GetOrAdd(way[^1].Cell, cell =>
                    Read([.. guesses.Select(guess => Begin(guess, guess, SymbolKind.Incoming)(cell))], word, pieces));
                _budget.Spend(runs.Count * (3L + way.Length));
                longer.AddRange(runs.Select(run => (Run[])[.. way, run]));
            }

            ways = longer;
        }

        return ways;
    }

    private Func<Cell, Run> Begin(int guess, int state, SymbolKind kind)
    {
        _budget.Spend(Cost.Entry * (1L + _second.SlotCount(state)));
        var slots = Enumerable.Range(0, _second.SlotCount(state)).Select(SymbolWord (slot) => [new(kind, slot)]);
        EquatableArray<SymbolWord> words = [[], .. slots];
        return cell => new(guess, state, cell, words);
    }

    private List<Run> Read(List<Run> runs, SymbolWord word, List<Summary> pieces)
    {
        var done = new List<Run>();
        var pending = new Stack<(Run Run, int Index)>(runs.Select(run => (run, 0)));
        while (pending.Count > 0)
        {
            var (run, index) = pending.Pop();
            _budget.Spend(8);
            if (index == word.Count)
            {
                done.Add(run);
            }
            else if (word[index].IsText)
            {
                var (edges, length) = _second.Read(run.To, run.Cell, word, index);
                foreach (var edge in edges)
                {
                    pending.Push((new(run.From, edge.Target, edge.Cell, Then(run.Words, edge.Words, SymbolKind.Slot)), index + length));
                }
            }
            else if (pieces[word[index].Value] is var piece && _second.Confirms(run.To, piece.From))
            {
                pending.Push((run with { To = piece.To, Words = Then(run.Words, piece.Words, SymbolKind.Incoming) }, index + 1));
            }
        }

        return done;
    }

    /// <summary>
    /// The effect of one run and then another, in whose words the symbols of one kind read the slots that the first left.
    /// </summary>
    private EquatableArray<SymbolWord> Then(EquatableArray<SymbolWord> before, EquatableArray<SymbolWord> after, SymbolKind reads)
    {
        if (before.Count == 1 && after == Edge.Silent)
        {
            return before;
        }

        var words = new SymbolWord[after.Count];
        for (var index = 0; index < words.Length; index++)
        {
            List<Symbol> word = index == 0 ? [.. before[0]] : [];
            foreach (var symbol in after[index])
            {
                if (symbol.Kind == reads)
                {
                    word.AddRange(before[symbol.Value + 1]);
                }
                else
                {
                    word.Add(symbol);
                }
            }

            _budget.Spend(4 + word.Count);
            words[index] = word.ToEquatableArray();
        }

        return new(words);
    }

    private Edge EdgeOf(Edge edge, Run[] runs)
    {
        var head = runs[0];
        if (Net.IsFinal(edge.Target))
        {
            return new(head.Cell, head.To == Net.Accept ? head.Words : Edge.Silent, head.To);
        }

        var words = head.Words.ToList();
        EquatableArray<int> pieces = [.. runs.Skip(1).Select(run => _summaries.NumberOf(Summarize(run, words)))];
        return new(runs[^1].Cell, words.ToEquatableArray(), _built.StateOf(new(edge.Target, head.To, pieces)));
    }

    /// <summary>Gives a slot to each stretch of text between the incoming values, and adds its value to a list.</summary>
    private Summary Summarize(Run run, List<SymbolWord> values)
    {
        var firstSlot = values.Count;
        _budget.Spend(3L * Cost.Entry * run.Words.Count);
        EquatableArray<SymbolWord> words = [.. run.Words.Select(Outline)];
        return new(run.From, run.To, words, values.Count - firstSlot);

        SymbolWord Outline(SymbolWord word)
        {
            var outline = new List<Symbol>();
            for (var index = 0; index < word.Count;)
            {
                SymbolWord stretch = [.. word.Skip(index).TakeWhile(symbol => symbol.Kind != SymbolKind.Incoming)];
                outline.Add(stretch.IsEmpty ? word[index] : Symbol.Slot(values.Count - firstSlot));
                index += Math.Max(stretch.Count, 1);
                if (!stretch.IsEmpty)
                {
                    values.Add(stretch);
                }
            }

            return outline.ToEquatableArray();
        }
    }

    /// <param name="Second">The reader's state after what the first net has emitted.</param>
    /// <param name="Pieces">The number of a summary for each slot of the first net.</param>
    private readonly record struct Node(int First, int Second, EquatableArray<int> Pieces);

    /// <summary>The reader's run over a word, on the characters of a cell.</summary>
    private sealed record Run(int From, int To, Cell Cell, EquatableArray<SymbolWord> Words);

    /// <summary>A run with its text put away in slots. A bounded reader has finitely many.</summary>
    private sealed record Summary(int From, int To, EquatableArray<SymbolWord> Words, int SlotCount);
}
