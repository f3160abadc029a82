namespace TransducerGen.Benchmarks;

/// <summary>Prints comparisons as Markdown tables of speeds and ratios.</summary>
internal static class RatioReport
{
    public static void Print(IEnumerable<Comparison> comparisons)
    {
        string? group = null;
        List<(string Job, double[] Seconds)> patterns = [];
        foreach (var comparison in comparisons)
        {
            if (comparison.Group != group)
            {
                group = comparison.Group;
                Console.WriteLine($"\n{group}, in millions of characters a second:\n");
                Console.WriteLine("| Job | Input | Speeds | Ratio |\n|---|---|---|--:|");
            }

            var seconds = PrintRow(comparison);
            if (group == Catalogue.PatternGroup)
            {
                patterns.Add((comparison.Job, seconds));
            }
        }

        if (patterns.Count > 0)
        {
            PrintSummary("span", [.. patterns.Select(row => (row.Job, row.Seconds[^1] / row.Seconds[0]))]);
            PrintSummary("string", [.. patterns.Select(row => (row.Job, row.Seconds[^1] / row.Seconds[1]))]);
        }
    }

    private static double[] PrintRow(Comparison comparison)
    {
        var seconds = Rounds.BestOf([.. comparison.Contenders.Select(contender => contender.Run)]);
        var speeds = comparison.Contenders.Zip(seconds, (contender, time) => $"{contender.Name} {comparison.Input.Length / time / 1e6:N0}");
        var ratio = seconds.Length > 1 ? $"{seconds[^1] / seconds[0]:F2}×" : "";
        Console.WriteLine($"| `{comparison.Job}` | {comparison.Input.Name} | {string.Join("; ", speeds)} | {ratio} |");
        return seconds;
    }

    private static void PrintSummary(string overload, List<(string Job, double Ratio)> rows)
    {
        var worst = rows.OrderBy(row => row.Ratio).Take(3).Select(row => $"{row.Job} {row.Ratio:F2}×");
        var mean = Math.Exp(rows.Average(row => Math.Log(row.Ratio)));
        Console.WriteLine($"\nThe {overload} overload: geometric mean {mean:F2}×; worst {string.Join(", ", worst)}.");
    }
}
