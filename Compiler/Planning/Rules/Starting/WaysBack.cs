using TransducerGen.Core.Patterns.Parsing;

namespace TransducerGen.Compiler.Planning.Rules.Starting;

/// <summary>Works out how far to the left of a place the parts before it can reach.</summary>
internal static class WaysBack
{
    // Each costs a call.
    private const int MostStretches = 3;

    // Keeps sums of offsets in the generated code far from overflowing.
    private const int MostMinLength = 32;

    public static WayBack Over(IEnumerable<PatternNode> parts)
    {
        List<Stretch> stretches = [];
        var minLength = 0;
        foreach (var part in parts.Reverse())
        {
            var stretch = new Stretch(Anywhere(part), Extent.MaxLength(part));
            minLength = Extent.Sum([minLength, Extent.MinLength(part)]);
            if (stretches is [.., var last] && (stretches.Count == MostStretches || GoesWith(last, stretch)))
            {
                stretches[^1] = new(last.Set.Union(stretch.Set), Extent.Sum([last.MaxLength, stretch.MaxLength]));
            }
            else if (stretch.MaxLength > 0)
            {
                stretches.Add(stretch);
            }
        }

        return new(stretches, Math.Min(minLength, MostMinLength));
    }

    /// <summary>One way that reaches as far as each of several.</summary>
    public static WayBack Join(IReadOnlyList<WayBack> ways)
    {
        var maxLength = ways.Max(way => Extent.Sum(way.Stretches.Select(stretch => stretch.MaxLength)));
        var set = RoughSet.UnionOf(ways.SelectMany(way => way.Stretches).Select(stretch => stretch.Set));
        return ways is [var only] ? only : new(maxLength == 0 ? [] : [new(set, maxLength)], ways.Min(way => way.MinLength));
    }

    /// <summary>A guess at how many characters it passes in everyday text.</summary>
    public static double ExpectedLength(WayBack way) =>
        way.Stretches.Sum(stretch => Math.Min(stretch.MaxLength, stretch.Set.Frequency / Math.Max(1e-4, 1 - stretch.Set.Frequency)));

    public static RoughSet Anywhere(PatternNode node) => node switch
    {
        SetNode single => RoughSet.Of(single.Set),
        WordsNode list => Anywhere(list.Words),
        RecallNode recall => Anywhere(recall.Values),
        LookaroundNode => RoughSet.Empty,
        _ => RoughSet.UnionOf(Extent.Children(node).Select(Anywhere)),
    };

    private static RoughSet Anywhere(Words words) => RoughSet.UnionOf(words.Rows.SelectMany(word => word).Distinct().Select(RoughSet.Of));

    private static bool GoesWith(Stretch last, Stretch next) =>
        (last.MaxLength != Extent.Unbounded && next.MaxLength != Extent.Unbounded)
            || (last.Set.Low, last.Set.High) == (next.Set.Low, next.Set.High);
}
