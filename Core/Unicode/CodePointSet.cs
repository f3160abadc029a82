namespace TransducerGen.Core.Unicode;

/// <summary>The code points from <paramref name="First"/> to <paramref name="Last"/>, both included.</summary>
public readonly record struct CodePointRange(int First, int Last);

/// <summary>A set of code points, surrogates among them.</summary>
public sealed record CodePointSet
{
    public const int MaxCodePoint = 0x10FFFF;

    private CodePointSet(EquatableArray<CodePointRange> ranges) => Ranges = ranges;

    public static CodePointSet Empty { get; } = new([]);

    public static CodePointSet All { get; } = Range(0, MaxCodePoint);

    public static CodePointSet Ascii { get; } = Range(0, 0x7F);

    /// <summary>In ascending order, with a gap between any two.</summary>
    public EquatableArray<CodePointRange> Ranges { get; }

    public bool IsEmpty => Ranges.IsEmpty;

    public int Count => Ranges.Sum(range => range.Last - range.First + 1);

    public int Min => Ranges[0].First;

    public int Max => Ranges[^1].Last;

    public IEnumerable<int> CodePoints => Ranges.SelectMany(range => Enumerable.Range(range.First, range.Last - range.First + 1));

    public static CodePointSet Of(int codePoint) => Range(codePoint, codePoint);

    public static CodePointSet Range(int first, int last) => new([new CodePointRange(first, last)]);

    public static CodePointSet FromCodePoints(IEnumerable<int> codePoints) => FromRanges(codePoints.Select(c => new CodePointRange(c, c)));

    public static CodePointSet FromRanges(IEnumerable<CodePointRange> ranges)
    {
        // Plain numbers sort many times faster than anything that needs a comparer.
        long[] packed = [.. ranges.Select(range => ((long)range.First << 32) | (uint)range.Last)];
        Array.Sort(packed);
        var merged = new List<CodePointRange>();
        foreach (var bounds in packed)
        {
            var range = new CodePointRange((int)(bounds >> 32), (int)bounds);
            if (merged.Count > 0 && range.First <= merged[^1].Last + 1)
            {
                merged[^1] = new(merged[^1].First, Math.Max(merged[^1].Last, range.Last));
            }
            else
            {
                merged.Add(range);
            }
        }

        return new(merged.ToEquatableArray());
    }

    public static CodePointSet UnionOf(IEnumerable<CodePointSet> sets) => FromRanges(sets.SelectMany(set => set.Ranges));

    public bool Contains(int codePoint) => Overlaps(codePoint, codePoint);

    /// <summary>Whether any code point from <paramref name="first"/> to <paramref name="last"/> is in the set.</summary>
    public bool Overlaps(int first, int last)
    {
        int low = 0, high = Ranges.Count;
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = Ranges[middle].Last < first ? (middle + 1, high) : (low, middle);
        }

        return low < Ranges.Count && Ranges[low].First <= last;
    }

    public CodePointSet Union(CodePointSet other) => UnionOf([this, other]);

    public CodePointSet Intersect(CodePointSet other)
    {
        var common = new List<CodePointRange>();
        for (int i = 0, j = 0; i < Ranges.Count && j < other.Ranges.Count;)
        {
            CodePointRange mine = Ranges[i], theirs = other.Ranges[j];
            var overlap = new CodePointRange(Math.Max(mine.First, theirs.First), Math.Min(mine.Last, theirs.Last));
            if (overlap.First <= overlap.Last)
            {
                common.Add(overlap);
            }

            (i, j) = mine.Last < theirs.Last ? (i + 1, j) : (i, j + 1);
        }

        return new(common.ToEquatableArray());
    }

    public CodePointSet Except(CodePointSet other) => Intersect(other.Complement());

    public CodePointSet Complement()
    {
        var gaps = new List<CodePointRange>();
        var next = 0;
        foreach (var range in Ranges)
        {
            if (range.First > next)
            {
                gaps.Add(new(next, range.First - 1));
            }

            next = range.Last + 1;
        }

        if (next <= MaxCodePoint)
        {
            gaps.Add(new(next, MaxCodePoint));
        }

        return new(gaps.ToEquatableArray());
    }

    public override string ToString() =>
        string.Join(" ", Ranges.Select(range => FormattableString.Invariant($"{range.First:X}-{range.Last:X}")));
}
