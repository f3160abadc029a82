using TransducerGen.Core.Unicode;

namespace TransducerGen.Core.Machines;

/// <summary>
/// All of Unicode, split into the classes that no guard tells apart. Machines read class numbers, not characters.
/// </summary>
public sealed class Alphabet
{
    // Interval i starts at _starts[i], ends before the next one, and lies wholly in class _classOfInterval[i].
    private readonly int[] _starts;
    private readonly int[] _classOfInterval;

    private Alphabet(int[] starts, int[] classOfInterval)
    {
        _starts = starts;
        _classOfInterval = classOfInterval;
        Classes = [.. Enumerable.Range(0, starts.Length).GroupBy(i => classOfInterval[i], RangeOf).Select(CodePointSet.FromRanges)];

        CodePointRange RangeOf(int i) => new(starts[i], i + 1 < starts.Length ? starts[i + 1] - 1 : CodePointSet.MaxCodePoint);
    }

    /// <summary>Disjoint, not empty, and in the order of their least members.</summary>
    public EquatableArray<CodePointSet> Classes { get; }

    public int Count => Classes.Count;

    /// <summary>The coarsest alphabet in which each of the sets is a union of classes.</summary>
    public static Alphabet Separating(IEnumerable<CodePointSet> sets, Budget budget)
    {
        var distinct = sets.Distinct().ToList();
        int[] starts = [.. distinct.SelectMany(set => set.Ranges).SelectMany(range => new[] { range.First, range.Last + 1 })
            .Append(0).Where(start => start <= CodePointSet.MaxCodePoint).Distinct().OrderBy(start => start)];
        var colours = new int[starts.Length];
        var coloursUsed = 1;
        foreach (var set in distinct)
        {
            var recoloured = new Dictionary<int, int>();
            var visited = 0;
            foreach (var interval in IntervalsOf(set, starts))
            {
                if (!recoloured.TryGetValue(colours[interval], out var colour))
                {
                    recoloured[colours[interval]] = colour = coloursUsed++;
                }

                colours[interval] = colour;
                visited++;
            }

            budget.Spend(visited);
        }

        var classes = new Numbering<int>();
        return new(starts, [.. colours.Select(classes.NumberOf)]);
    }

    public int ClassOf(int codePoint)
    {
        var index = Array.BinarySearch(_starts, codePoint);
        return _classOfInterval[index >= 0 ? index : ~index - 1];
    }

    /// <summary>The classes that make up a set, which must be a union of classes.</summary>
    public IEnumerable<int> ClassesIn(CodePointSet set) =>
        IntervalsOf(set, _starts).Select(interval => _classOfInterval[interval]).Distinct();

    public CodePointSet UnionOf(IEnumerable<int> classes) => CodePointSet.UnionOf(classes.Select(index => Classes[index]));

    private static IEnumerable<int> IntervalsOf(CodePointSet set, int[] starts)
    {
        for (var r = 0; r < set.Ranges.Count; r++)
        {
            for (var i = Array.BinarySearch(starts, set.Ranges[r].First); i < starts.Length && starts[i] <= set.Ranges[r].Last; i++)
            {
                yield return i;
            }
        }
    }
}
