using TransducerGen.Core.Machines;
using TransducerGen.Core.Unicode;

namespace TransducerGen.Core.Proofs.Symbols;

/// <summary>
/// The terms of one proof: functions from the character being read to a character. Each question about a term is answered exactly,
/// for a whole cell: by set operations where the term is the identity, and by trying every member elsewhere.
/// </summary>
internal sealed class SymbolTable
{
    private const int CallsPerUnit = 2;

    private static readonly int[] Offsets = [0, 1, 0x1B, 0x25D, 0x3A71, 0x4C9E6];

    private readonly List<Term> _terms = [];
    private readonly Dictionary<(Symbol, Symbol), Symbol> _applied = [];
    private readonly Dictionary<(Symbol, Cell), Cell> _images = [];
    private readonly Dictionary<(Symbol, Cell, Cell), Cell?> _preimages = [];
    private readonly Dictionary<(Symbol, Symbol, Cell), Cell?> _differences = [];
    private readonly Dictionary<(Symbol, Symbol, Cell), bool> _canDiffer = [];

    public SymbolTable(Budget budget)
    {
        (Budget, Cells) = (budget, new(budget));
        Add(new(character => character, Moved: null));
    }

    public Budget Budget { get; }

    public CellTable Cells { get; }

    public Symbol Add(Term term)
    {
        Budget.Spend(Cost.Entry);
        _terms.Add(term);
        return new(SymbolKind.Term, _terms.Count - 1);
    }

    public Term TermOf(Symbol text) =>
        text.Kind == SymbolKind.Term ? _terms[text.Value] : new(_ => text.Value, Cells.Text) { Grain = Symbol.EndMark };

    /// <summary>What is left of a symbol without its changes of case, and so most likely the same on most characters.</summary>
    public Symbol RootOf(Symbol symbol) => symbol.Kind == SymbolKind.Term ? _terms[symbol.Value].Root ?? symbol : symbol;

    /// <summary>Pays for trying some characters.</summary>
    public void ChargeFor(int characters, int calls) => Budget.Spend(1 + ((long)characters * calls / CallsPerUnit));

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
            return Add(inner with
            {
                Function = character => outer.Function(inner.Function(character)),
                Moved = Either(outer.Moved, inner.Moved),
                Calls = outer.Calls + inner.Calls,
                Strays = RootOf(read) == Symbol.It ? Either(inner.Moved, outer.Strays) : Cells.Text,
                Root = RootOf(RootOf(symbol) == Symbol.It ? read : symbol),
            });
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

            var moved = Cells.Intersect(cell, TermOf(text).Moved);
            var values = moved is null ? null : ValuesOn(moved, TermOf(text));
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
            var (term, moved) = (TermOf(text), Cells.Intersect(cell, TermOf(text).Moved));
            var movedInto = Filter(moved, character => wanted.Set.Contains(term.Function(character)), term.Calls + 1, term.Grain);
            Cell[] parts = [.. new[] { Cells.Intersect(Cells.Except(cell, moved), wanted), movedInto }.OfType<Cell>()];
            return Cells.Union(parts);
        });
    }

    /// <summary>Whether two symbols stand for different characters anywhere on a cell. A few members mostly show that they do.</summary>
    public bool CanDiffer(Cell cell, Symbol left, Symbol right)
    {
        if (left == right || (left.Kind, right.Kind) == (SymbolKind.Constant, SymbolKind.Constant))
        {
            return left != right;
        }

        return _canDiffer.GetOrAdd((left, right, cell), _ =>
        {
            Budget.Spend(10 * Cost.Entry);
            var (first, second) = (TermOf(left).Function, TermOf(right).Function);
            var samples = cell.Set.Ranges.Take(4).SelectMany(range => Offsets.Select(offset => Math.Min(range.First + offset, range.Last)));
            return samples.Any(character => first(character) != second(character)) || WhereDifferent(cell, left, right) is not null;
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
            var (first, second) = (TermOf(left), TermOf(right));
            var grain = first.Grain == second.Grain ? first.Grain : 1;
            if (Cells.Intersect(Image(left, cell), Image(right, cell)) is null)
            {
                return cell;
            }

            var suspects = Cells.Intersect(cell, RootOf(left) == RootOf(right) ? Either(first.Strays, second.Strays) : Cells.Text);
            var calls = first.Calls + second.Calls;
            return Filter(suspects, character => first.Function(character) != second.Function(character), calls, grain);
        });
    }

    private Cell? Either(Cell? left, Cell? right) => left is null || right is null ? left ?? right : Cells.Union([left, right]);

    /// <param name="grain">The answer is the same throughout each aligned block of this size.</param>
    private Cell? Filter(Cell? cell, Func<int, bool> holds, int calls, int grain)
    {
        if (cell is null)
        {
            return null;
        }

        ChargeFor(cell.Set.Ranges.Count + (cell.Set.Count / grain), calls);
        var members = new RangeList();
        foreach (var range in cell.Set.Ranges)
        {
            for (int first = range.First, next = Term.EndOfBlock(first, grain); first <= range.Last; first = next, next += grain)
            {
                if (holds(first))
                {
                    members.Add(first, Math.Min(next - 1, range.Last));
                }
            }
        }

        return Cells.Of(members.ToSet());
    }

    private Cell ValuesOn(Cell cell, Term term)
    {
        var values = new HashSet<int>();
        foreach (var range in cell.Set.Ranges)
        {
            var last = (int)Math.Min(range.Last, (long)range.First + term.Period);
            ChargeFor(1 + ((last - range.First) / term.Grain), term.Calls + CallsPerUnit);
            for (var character = range.First; character <= last; character = Term.EndOfBlock(character, term.Grain))
            {
                values.Add(term.Function(character));
            }
        }

        Budget.Spend(4L * values.Count);
        return Cells.Of(CodePointSet.FromCodePoints(values))!;
    }
}
