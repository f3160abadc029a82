using TransducerGen.Core.Constructions;
using TransducerGen.Core.Constructions.Frames;
using TransducerGen.Core.Machines;
using TransducerGen.Core.Proofs.Symbols;
using TransducerGen.Core.Unicode;

namespace TransducerGen.Core.Proofs.Nets;

/// <summary>
/// Writes a net as a streaming machine. Where no function of <c>it</c> spells a term, as for <c>hex(upper(it))</c> on the letters
/// that change, each character gets a rule with literals.
/// </summary>
internal sealed class NetMachines(SymbolTable symbols, Spellings spellings)
{
    private const int WorkPerLiteralRule = 50;

    private readonly List<Spelling> _longestFirst =
        [.. spellings.Known.OrderByDescending(spelling => spelling.Symbols.Count).ThenBy(spelling => spelling.Item.Function)];

    private readonly Budget _budget = symbols.Budget;

    public StreamingMachine Of(Net guessing)
    {
        var net = Determinization.Determinize(guessing, symbols);
        int[] states = [.. net.States.Where(state => !Net.IsFinal(state))];
        var rules = Array.ConvertAll(states, state => net[state].SelectMany(edge => RulesOf(edge, net.Start)).ToList());
        var guards = rules.SelectMany(ofState => ofState).Select(rule => rule.Cell).Distinct().Where(cell => cell != symbols.Cells.End);
        var alphabet = Alphabet.Separating(guards.Select(cell => cell.Set), _budget);
        var names = new UniqueNames([]);
        var registers = Enumerable.Range(0, states.Max(net.SlotCount)).Select(_ => new Register(names.Take("Held"))).ToEquatableArray();
        var frames = new FrameMachine(alphabet, registers, [.. states.Select(FrameOf)]);
        var machine = frames.ToStreamingMachine(_budget);
        return frames.IsCopyless ? Reduction.ReduceAndMergeRegisters(machine, _budget) : Reduction.Reduce(machine, _budget);

        Frame FrameOf(int state, int index)
        {
            _budget.Spend(alphabet.Count);
            var onClass = new FrameRule?[alphabet.Count];
            foreach (var (cell, rule) in rules[index].Where(entry => entry.Cell != symbols.Cells.End))
            {
                _budget.Spend(cell.Set.Ranges.Count);
                foreach (var member in alphabet.ClassesIn(cell.Set))
                {
                    onClass[member] = rule;
                }
            }

            var atEnd = rules[index].Where(entry => entry.Cell == symbols.Cells.End).Select(entry => new FinalOutput(entry.Rule.Emit));
            return new(names.Take("Fused"), [.. Enumerable.Range(0, net.SlotCount(state))], new(onClass), atEnd.FirstOrDefault());
        }
    }

    private IEnumerable<(Cell Cell, FrameRule Rule)> RulesOf(Edge edge, int firstState)
    {
        var pending = new Stack<Cell>([edge.Cell]);
        while (pending.Count > 0)
        {
            var cell = pending.Pop();
            var words = new List<Word>();
            Cell[] parts = [];
            for (var index = 0; index < edge.Words.Count && parts.Length == 0; index++)
            {
                words.Add(Spell(edge.Words[index], cell, out parts));
            }

            Array.ForEach(parts, pending.Push);
            if (parts.Length == 0)
            {
                yield return (cell, new(words[0], [.. words.Skip(1)], edge.Target - firstState));
            }
        }
    }

    /// <param name="parts">Empty, or the parts of a cell on which the word has no one spelling.</param>
    private Word Spell(SymbolWord word, Cell cell, out Cell[] parts)
    {
        var items = new List<Item>();
        parts = [];
        for (var index = 0; index < word.Count && parts.Length == 0; index++)
        {
            _budget.Spend(Cost.Entry + _longestFirst.Count);
            var symbol = word[index];
            if (symbol.Kind == SymbolKind.Slot)
            {
                items.Add(new RegisterItem(symbol.Value));
            }
            else if (symbol == Symbol.It)
            {
                items.Add(CharacterItem.It);
            }
            else if (_longestFirst.Find(spelling => IsAt(word, index, spelling, cell)) is { } spelling)
            {
                items.Add(spelling.Item);
                index += spelling.Symbols.Count - 1;
            }
            else if (symbols.ConstantOn(cell, symbol) is { } constant)
            {
                items.Add(new LiteralItem(CodePoints.ToText(constant)));
            }
            else
            {
                parts = Cut(cell, word, index);
            }
        }

        return Word.Of(items);
    }

    private bool IsAt(SymbolWord word, int index, Spelling spelling, Cell cell) =>
        symbols.Cells.Intersect(cell, spelling.Band) == cell && WhereSpelt(word, index, spelling, cell) == cell;

    /// <summary>The part of a cell on which a word goes on as a function of <c>it</c> does. A constant stays a constant.</summary>
    private Cell? WhereSpelt(SymbolWord word, int index, Spelling spelling, Cell cell)
    {
        var part = index + spelling.Symbols.Count <= word.Count ? symbols.Cells.Intersect(cell, spelling.Band) : null;
        for (var offset = 0; offset < spelling.Symbols.Count && part is not null; offset++)
        {
            var (actual, wanted) = (word[index + offset], spelling.Symbols[offset]);
            var isComparable = symbols.RootOf(actual) == symbols.RootOf(wanted);
            part = isComparable ? symbols.Cells.Except(part, symbols.WhereDifferent(part, actual, wanted)) : null;
        }

        return part;
    }

    private Cell[] Cut(Cell cell, SymbolWord word, int index)
    {
        // A spelling may have begun earlier, with symbols that are constant on the cell.
        var spelt =
            from spelling in _longestFirst
            from back in Enumerable.Range(0, Math.Min(spelling.Symbols.Count, index + 1))
            select WhereSpelt(word, index - back, spelling, cell);
        if (spelt.FirstOrDefault(part => part is not null && part != cell) is { } found)
        {
            return [found, symbols.Cells.Except(cell, found)!];
        }

        _budget.Spend((long)WorkPerLiteralRule * cell.Set.Count);
        return [.. cell.Set.CodePoints.Select(symbols.Cells.Of)];
    }
}
