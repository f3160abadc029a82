namespace TransducerGen.Core.Analysis.Monoids;

/// <summary>Functions on the numbers below some count. A negative value stands for undefined.</summary>
internal static class PartialFunction
{
    /// <summary>Each cycle, from the first of its members that is met.</summary>
    public static IEnumerable<EquatableArray<int>> CyclesOf(int count, Func<int, int> next)
    {
        var isMet = new bool[count];
        var path = new List<int>();
        for (var start = 0; start < count; start++)
        {
            var current = start;
            for (path.Clear(); current >= 0 && !isMet[current]; current = next(current))
            {
                isMet[current] = true;
                path.Add(current);
            }

            if (path.IndexOf(current) is >= 0 and var entry)
            {
                yield return path.Skip(entry).ToEquatableArray();
            }
        }
    }
}
