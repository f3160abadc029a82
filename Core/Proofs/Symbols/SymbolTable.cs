using TransducerGen.Core.Machines;
using TransducerGen.Core.Unicode;

namespace TransducerGen.Core.Proofs.Symbols;

/// <summary>
/// The terms of one proof: functions from the character being read to a character. Each question about a term is answered exactly,
/// for a whole cell: by set operations where the term is the identity, and by trying every member elsewhere.
/// </summary>
internal sealed class SymbolTable
{
    private const int CallsPerUnit = 4;

    private readonly List<Term> _terms = [];
    private readonly Dictionary<(Symbol, Symbol), Symbol> _applied = [];
    private readonly Dictionary<(Symbol, Cell), Cell> _images = [];
    private readonly Dictionary<(Symbol, Cell, Cell), Cell?> _preimages = [];
    private readonly Dictionary<(Symbol, Symbol, Cell), Cell?> _differences = [];
    private readonly Dictionary<Symbol, Symbol> _roots = [];
    private bool[]? _isValue;

    public SymbolTable(Budget budget)
    {
        (Budget, Cells) = (budget, new(budget));
        Add(character => character, moved: null);
    }

    public Budget Budget { get; }

    public CellTable Cells { get; }

    /// <param name="moved">Outside this set, the function is the identity.</param>
    /// <param name="calls">How many simple functions it costs as much as.</param>
    public Symbol Add(Func<int, int> function, Cell? moved, int calls = 1)
    {
        Budget.Spend(Cost.Entry);
        _terms.Add(new(function, moved, calls));
        return new(SymbolKind.Term, _terms.Count - 1);
    }

    public Func<int, int> FunctionOf(Symbol text) => text.Kind == SymbolKind.Term ? _terms[text.Value].Function : _ => text.Value;

    public int CallsOf(Symbol text) => text.Kind == SymbolKind.Term ? _terms[text.Value].Calls : 1;

    /// <summary>What is left of a symbol without its changes of case: most likely the same on most characters.</summary>
    public Symbol RootOf(Symbol symbol) =>
        symbol.Kind != SymbolKind.Term ? symbol
        : _roots.TryGetValue(symbol, out var root) ? root
        : _terms[symbol.Value].Moved == Cells.Text ? symbol
        : Symbol.It;

    /// <summary>Pays for trying every member of a cell.</summary>
    public void ChargeFor(Cell cell, int calls) => Budget.Spend(1 + ((long)cell.Set.Count * calls / CallsPerUnit));

    /// <summary>What a symbol stands for when the character being read is <paramref name="read"/>.</summary>
    public Symbol Apply(Symbol symbol, Symbol read)
    {
        if (symbol.Kind != SymbolKind.Term || read == Symbol.It)
        {
            return symbol;
        }

        var outer = _terms[symbol.Value];
        if (read.Kind == SymbolKind.Constant)
        {
            return Symbol.Constant(outer.Function(read.Value));
        }

        return symbol == Symbol.It ? read : _applied.GetOrAdd((symbol, read), _ =>
        {
            var inner = _terms[read.Value];
            var both = Add(character => outer.Function(inner.Function(character)), MovedBy(symbol, read), outer.Calls + inner.Calls);
            _roots[both] = RootOf(RootOf(symbol) == Symbol.It ? read : symbol);
            return both;
        });
    }

    /// <summary>The characters that a symbol stands for as the one being read ranges over a cell.</summary>
    public Cell Image(Symbol text, Cell cell)
    {
        if (text == Symbol.It)
        {
            return cell;
        }

        return _images.GetOrAdd((text, cell), _ =>
        {
            if (text.Kind == SymbolKind.Constant)
            {
                return Cells.Of(text.Value);
            }

            var moved = Cells.Intersect(cell, MovedBy(text));
            var values = moved is null ? null : ValuesOn(moved, text);
            return Cells.Union([.. new[] { Cells.Except(cell, moved), values }.OfType<Cell>()]);
        });
    }

    /// <summary>The one character that a symbol stands for throughout a cell, if there is one.</summary>
    public int? ConstantOn(Cell cell, Symbol text) => text.Kind == SymbolKind.Constant ? text.Value : Image(text, cell).Only;

    /// <summary>The part of a cell on which a symbol stands for a member of <paramref name="guard"/>.</summary>
    public Cell? Where(Cell cell, Symbol text, Cell guard)
    {
        if (text.Kind == SymbolKind.Constant)
        {
            return guard.Set.Contains(text.Value) ? cell : null;
        }

        var image = Image(text, cell);
        var wanted = Cells.Intersect(image, guard);
        if (wanted is null || text == Symbol.It)
        {
            return wanted;
        }

        return wanted == image ? cell : _preimages.GetOrAdd((text, cell, wanted), _ =>
        {
            var (function, moved) = (FunctionOf(text), Cells.Intersect(cell, MovedBy(text)));
            var movedInto = Filter(moved, character => wanted.Set.Contains(function(character)), CallsOf(text) + 1);
            Cell[] parts = [.. new[] { Cells.Intersect(Cells.Except(cell, moved), wanted), movedInto }.OfType<Cell>()];
            return Cells.Union(parts);
        });
    }

    /// <summary>The part of a cell on which two symbols stand for different characters.</summary>
    public Cell? WhereDifferent(Cell cell, Symbol left, Symbol right)
    {
        if (left == right)
        {
            return null;
        }

        if (left.Kind == SymbolKind.Constant || right.Kind == SymbolKind.Constant)
        {
            var (constant, other) = left.Kind == SymbolKind.Constant ? (left, right) : (right, left);
            return other.Kind == SymbolKind.Constant ? cell : Where(cell, other, Cells.Complement(Image(constant, cell))!);
        }

        return _differences.GetOrAdd((left, right, cell), _ =>
        {
            var (first, second) = (FunctionOf(left), FunctionOf(right));
            var suspects = Cells.Intersect(cell, MovedBy(left, right));
            return Filter(suspects, character => first(character) != second(character), CallsOf(left) + CallsOf(right));
        });
    }

    private Cell? MovedBy(params Symbol[] terms) =>
        terms.Select(term => _terms[term.Value].Moved).OfType<Cell>().ToList() is { Count: > 0 } moved ? Cells.Union(moved) : null;

    private Cell? Filter(Cell? cell, Func<int, bool> holds, int calls)
    {
        if (cell is null)
        {
            return null;
        }

        ChargeFor(cell, calls);
        var members = new RangeList();
        foreach (var range in cell.Set.Ranges)
        {
            for (var character = range.First; character <= range.Last; character++)
            {
                if (holds(character))
                {
                    members.Add(character);
                }
            }
        }

        return Cells.Of(members.ToSet());
    }

    private Cell ValuesOn(Cell cell, Symbol term)
    {
        var function = FunctionOf(term);
        if (cell.Only is { } only)
        {
            return Cells.Of(function(only));
        }

        ChargeFor(cell, CallsOf(term));
        var isValue = _isValue ??= new bool[CodePointSet.MaxCodePoint + 1];
        var values = new List<int>();
        foreach (var range in cell.Set.Ranges)
        {
            for (var character = range.First; character <= range.Last; character++)
            {
                if (function(character) is var value && !isValue[value])
                {
                    isValue[value] = true;
                    values.Add(value);
                }
            }
        }

        Budget.Spend(values.Count / 2);
        values.Sort();
        var image = new RangeList();
        foreach (var value in values)
        {
            isValue[value] = false;
            image.Add(value);
        }

        return Cells.Of(image.ToSet())!;
    }

    private sealed record Term(Func<int, int> Function, Cell? Moved, int Calls);
}
