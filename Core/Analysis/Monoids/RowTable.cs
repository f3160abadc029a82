namespace TransducerGen.Core.Analysis.Monoids;

/// <summary>Numbers rows by their contents, and charges their memory to a budget. A row must not change once it has been given.</summary>
internal sealed class RowTable(MonoidBudget budget)
{
    // The array's header, and its entries in a dictionary and a list that may be half empty.
    private const int BytesPerRow = 96;

    private readonly Numbering<EquatableRow> _rows = new();

    public int Count => _rows.Count;

    public int[] this[int number] => _rows[number].Cells;

    public static bool AreEqual(int[] left, int[] right) => left.AsSpan().SequenceEqual(right);

    public int NumberOf(int[] row)
    {
        budget.Spend(32 + row.Length);
        var count = Count;
        var number = _rows.NumberOf(new(row));
        if (number == count)
        {
            budget.Store(BytesPerRow + (sizeof(int) * row.Length));
        }

        return number;
    }

    /// <summary>Whether the row is new.</summary>
    public bool Add(int[] row) => Count == NumberOf(row);

    // EquatableArray<int> would do, but it compares one element at a time through an interface, and here that is the inner loop.
    private readonly struct EquatableRow(int[] cells) : IEquatable<EquatableRow>
    {
        private readonly int _hash = HashOf(cells);

        public int[] Cells { get; } = cells;

        public bool Equals(EquatableRow other) => AreEqual(Cells, other.Cells);

        public override bool Equals(object? obj) => obj is EquatableRow other && Equals(other);

        public override int GetHashCode() => _hash;

        private static int HashOf(int[] cells)
        {
            ulong hash = 0;
            foreach (var cell in cells)
            {
                hash = unchecked((hash + (uint)cell + 1) * 0x9E3779B97F4A7C15);
            }

            return unchecked((int)(hash >> 32));
        }
    }
}
