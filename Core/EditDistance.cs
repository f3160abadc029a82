namespace TransducerGen.Core;

/// <summary>Finds the known name that a misspelt one is nearest to.</summary>
public static class EditDistance
{
    // Comparing takes quadratic time, so it looks no further than this.
    private const int LongestCompared = 64;

    /// <summary>The first of the candidates that need the fewest edits; null if there is no candidate.</summary>
    public static string? Nearest(string name, IEnumerable<string> candidates, Budget budget)
    {
        (string? Name, int Distance) best = (null, int.MaxValue);
        foreach (var candidate in candidates)
        {
            budget.Spend(1 + (Cut(name).Length * Cut(candidate).Length / 2));
            var distance = Between(name, candidate);
            best = distance < best.Distance ? (candidate, distance) : best;
        }

        return best.Name;
    }

    /// <summary>Counts insertions, deletions, substitutions and swaps of neighbours. Case is free.</summary>
    public static int Between(string first, string second)
    {
        string a = Cut(first).ToUpperInvariant(), b = Cut(second).ToUpperInvariant();
        int[] older = new int[b.Length + 1], previous = [.. Enumerable.Range(0, b.Length + 1)], row = new int[b.Length + 1];
        for (var i = 1; i <= a.Length; i++)
        {
            row[0] = i;
            for (var j = 1; j <= b.Length; j++)
            {
                row[j] = Math.Min(Math.Min(previous[j], row[j - 1]) + 1, previous[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                {
                    row[j] = Math.Min(row[j], older[j - 2] + 1);
                }
            }

            (older, previous, row) = (previous, row, older);
        }

        return previous[b.Length];
    }

    private static string Cut(string name) => name.Length > LongestCompared ? name.Substring(0, LongestCompared) : name;
}
