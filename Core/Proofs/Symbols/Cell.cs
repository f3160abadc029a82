using TransducerGen.Core.Machines;
using TransducerGen.Core.Unicode;

namespace TransducerGen.Core.Proofs.Symbols;

/// <summary>
/// A set of characters that is not empty. A <see cref="CellTable"/> has one instance for each, so they compare by reference.
/// </summary>
internal sealed class Cell(int number, CodePointSet set)
{
    public int Number => number;

    public CodePointSet Set => set;

    /// <summary>Its member, if it has just one.</summary>
    public int? Only { get; } = set.Min == set.Max ? set.Min : null;

    public override int GetHashCode() => number;
}

/// <summary>Set operations that are each done once: a class such as <c>\w</c> has hundreds of ranges. Null is the empty set.</summary>
internal sealed class CellTable
{
    private readonly Budget _budget;
    private readonly Dictionary<CodePointSet, Cell> _cells = [];
    private readonly Dictionary<(int, int), Cell?> _intersections = [];
    private readonly Dictionary<EquatableArray<int>, Cell> _unions = [];
    private readonly Dictionary<Cell, Cell?> _complements = [];

    public CellTable(Budget budget)
    {
        _budget = budget;
        End = Of(Symbol.EndMark);
        Text = Of(CodePointSet.All)!;
        Surrogates = Of(CodePointSet.Range(0xD800, 0xDFFF))!;
        WellFormed = Except(Text, Surrogates)!;
        TextAndMarks = Complement(End)!;
    }

    public Cell End { get; }

    public Cell Text { get; }

    public Cell Surrogates { get; }

    public Cell WellFormed { get; }

    /// <summary>All but <see cref="End"/>.</summary>
    public Cell TextAndMarks { get; }

    public Cell Of(int character) => Of(CodePointSet.Of(character))!;

    public Cell? Of(CodePointSet set)
    {
        _budget.Spend(Cost.Entry + set.Ranges.Count);
        return set.IsEmpty ? null : _cells.GetOrAdd(set, _ => new(_cells.Count, set));
    }

    public Cell? Intersect(Cell? left, Cell? right)
    {
        if (left is null || right is null || left.Set.Max < right.Set.Min || right.Set.Max < left.Set.Min)
        {
            return null;
        }

        if (left == right || left.Only is not null || right.Only is not null)
        {
            var (small, large) = left.Only is null ? (right, left) : (left, right);
            return large.Set.Contains(small.Set.Min) ? small : null;
        }

        if (!_intersections.TryGetValue((left.Number, right.Number), out var common))
        {
            _budget.Spend(Cost.Entry + ((left.Set.Ranges.Count + right.Set.Ranges.Count) / 4));
            _intersections[(left.Number, right.Number)] = common = Of(left.Set.Intersect(right.Set));
        }

        return common;
    }

    public Cell? Except(Cell? cell, Cell? removed) => removed is null ? cell : Intersect(cell, Complement(removed));

    /// <param name="cells">At least one.</param>
    public Cell Union(IReadOnlyList<Cell> cells)
    {
        if (cells.Count == 1)
        {
            return cells[0];
        }

        _budget.Spend(Cost.Entry + cells.Count);
        int[] numbers = [.. cells.Select(cell => cell.Number)];
        Array.Sort(numbers);
        return _unions.GetOrAdd(new(numbers), _ =>
        {
            _budget.Spend(2L * cells.Sum(cell => cell.Set.Ranges.Count));
            return Of(CodePointSet.UnionOf(cells.Select(cell => cell.Set)))!;
        });
    }

    /// <summary>Among characters and marks alike.</summary>
    public Cell? Complement(Cell cell) => _complements.GetOrAdd(cell, _ =>
    {
        var firsts = cell.Set.Ranges.Select(range => range.Last + 1).Prepend(0);
        var lasts = cell.Set.Ranges.Select(range => range.First - 1).Append(Symbol.LastMark);
        var gaps = firsts.Zip(lasts, (first, last) => new CodePointRange(first, last));
        return Of(CodePointSet.FromRanges(gaps.Where(gap => gap.First <= gap.Last)));
    });
}
