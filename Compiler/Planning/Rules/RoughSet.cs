using TransducerGen.Compiler.Tuning;
using TransducerGen.Core.Unicode;

namespace TransducerGen.Compiler.Planning.Rules;

/// <summary>
/// A set that is exact for ASCII and may be too large above it. Sets such as <c>\w</c> have hundreds of ranges,
/// and this keeps the many unions of planning from sorting them.
/// </summary>
/// <param name="Low">A bit for each of the first 64 characters.</param>
/// <param name="High">The same for the next 64.</param>
/// <param name="Above">Its members above ASCII are in these.</param>
internal readonly record struct RoughSet(ulong Low, ulong High, IReadOnlyList<CodePointSet> Above)
{
    private const int MostSets = 8;

    private static readonly CodePointSet[] Everything = [CodePointSet.All];

    public static RoughSet Empty { get; } = new(0, 0, []);

    public static RoughSet All { get; } = new(ulong.MaxValue, ulong.MaxValue, Everything);

    public bool HasAboveAscii => Above.Count > 0;

    public RoughSet OnlyAscii => this with { Above = [] };

    public IEnumerable<int> Ascii => Enumerable.Range(0, 128).Where(Holds);

    /// <summary>The share of all text that is in the set, from 0 to 1.</summary>
    public double Frequency => CharacterFrequency.OfAscii(Low, High) + (HasAboveAscii ? CharacterFrequency.ShareAboveAscii : 0);

    public static RoughSet Of(CodePointSet set)
    {
        ulong low = 0, high = 0;
        for (var index = 0; index < set.Ranges.Count && set.Ranges[index].First < 128; index++)
        {
            for (var member = set.Ranges[index].First; member <= Math.Min(127, set.Ranges[index].Last); member++)
            {
                (low, high) = member < 64 ? (low | (1ul << member), high) : (low, high | (1ul << member));
            }
        }

        return new(low, high, set.IsEmpty || set.Max < 128 ? [] : [set]);
    }

    public static RoughSet UnionOf(IEnumerable<RoughSet> sets) => sets.Aggregate(Empty, (all, set) => all.Union(set));

    public bool Holds(int ascii) => (((ascii < 64 ? Low : High) >> ascii) & 1) != 0;

    public bool MayHold(int first, int last) => Above.Any(set => set.Overlaps(first, last));

    /// <summary>True only if it has all the other's members above ASCII. It may be false even so.</summary>
    public bool CoversAboveAscii(RoughSet other) => ReferenceEquals(Above, Everything) || other.Above.All(Above.Contains);

    public RoughSet Union(RoughSet other)
    {
        var mine = Above;
        IReadOnlyList<CodePointSet> above = other.Above.Count == 0 ? mine
            : mine.Count == 0 ? other.Above
            : [.. mine, .. other.Above.Where(set => !mine.Contains(set))];
        return new(Low | other.Low, High | other.High, above.Count > MostSets ? Everything : above);
    }

    public RoughSet Intersect(RoughSet other) =>
        new(Low & other.Low, High & other.High, other.Above.Count == 0 || ReferenceEquals(Above, Everything) ? other.Above : Above);

    public bool MayOverlap(RoughSet other) => ((Low & other.Low) | (High & other.High)) != 0
        || Above.Any(mine => other.Above.Any(theirs => mine.Intersect(theirs) is { IsEmpty: false, Max: >= 128 }));

    /// <summary>The characters that are surely outside it. Above ASCII these are all or none, which a vector can test.</summary>
    public CodePointSet Outside() =>
        CodePointSet.FromCodePoints(Ascii).Union(HasAboveAscii ? CodePointSet.Ascii.Complement() : CodePointSet.Empty).Complement();

    public CodePointSet ToSet() => Above is [var only]
        ? only.Except(CodePointSet.Ascii).Union(CodePointSet.FromCodePoints(Ascii))
        : Outside().Complement();
}
