using System.Text.Json;
using System.Text.RegularExpressions;

namespace TransducerGen.Benchmarks.Rules;

/// <summary>
/// Compares rules drawn from a file with <c>[GeneratedRegex]</c>, string to string: warm, on the first call, and in the build.
/// </summary>
internal static class RuleReport
{
    private const double Loss = 0.9;

    // A few nanoseconds a call are no loss.
    private const double SlackPerInput = 3e-9;
    private const double SlackPerText = 30e-9;

    /// <param name="patterns">A JSON array of objects with <c>Pattern</c> and <c>Options</c>. Text before the array is passed over.</param>
    /// <returns>Whether all results were those of <see cref="Regex"/>.</returns>
    public static bool Print(FileInfo patterns, Corpus corpus, int count, int seed, Deployment deployment)
    {
        var rules = Draw(patterns, corpus, count, new(seed));
        using var project = new RuleProject(rules);
        var rows = project.Measure(deployment);

        Console.WriteLine($"{rows.Length} rules, against [GeneratedRegex]:\n\n| Figure | Result |\n|---|--:|");
        PrintLoad("Short strings", rows, load: 0, rules[0].Loads[0].Length * SlackPerInput);
        PrintLoad("Long texts", rows, load: 1, SlackPerText);
        var (regex, ours) = (Median(rows.Select(row => row.FirstCall.Regex)), Median(rows.Select(row => row.FirstCall.Ours)));
        Console.WriteLine($"| First call, median | {ours * 1e3:F2} ms; Regex {regex * 1e3:F2} ms |");
        var worst = new Times(rows.Max(row => row.FirstCall.Regex), rows.Max(row => row.FirstCall.Ours));
        Console.WriteLine($"| First call, worst | {worst.Ours * 1e3:F1} ms; Regex {worst.Regex * 1e3:F1} ms |");
        if (deployment == Deployment.Jit)
        {
            var (empty, theirs, mine) = (project.CostOf(""), project.CostOf(project.RegexSource), project.CostOf(project.OurSource));
            Console.WriteLine($"| Build time added | {(mine.Seconds - empty.Seconds) / (theirs.Seconds - empty.Seconds):F1}× |");
            Console.WriteLine($"| Assembly size added | {(double)(mine.Bytes - empty.Bytes) / (theirs.Bytes - empty.Bytes):F1}× |");
        }

        return AllAgree(rows, rules);
    }

    public static bool AllAgree(Measurement[] rows, IReadOnlyList<Rule> rules)
    {
        foreach (var row in rows.Where(row => !row.Agrees))
        {
            Console.WriteLine($"The result differs from that of Regex for {rules[row.Rule].Pattern}");
        }

        return rows.All(row => row.Agrees);
    }

    private static List<Rule> Draw(FileInfo patterns, Corpus corpus, int count, Random random)
    {
        var text = File.ReadAllText(patterns.FullName);
        var entries = JsonSerializer.Deserialize<Entry[]>(text[Math.Max(0, text.IndexOf('['))..], JsonSerializerOptions.Web)!;
        random.Shuffle(entries);

        var (inputs, rules) = (new RuleInputs(corpus, random), new List<Rule>());
        foreach (var (pattern, allOptions) in entries.TakeWhile(_ => rules.Count < count))
        {
            var options = allOptions & ~(int)RegexOptions.Compiled;
            if (RuleInputs.Parse(pattern, options) is { } tree)
            {
                var hasGroup = new Regex(pattern, (RegexOptions)options).GetGroupNumbers().Contains(1);
                string[] replacements = ["", "_", hasGroup ? "<$1>" : "<$0>"];
                string[][] loads = [inputs.Short(tree), [inputs.Long(tree, matches: 80, gap: 400)]];
                rules.Add(new(pattern, options, replacements[rules.Count % 3], loads));
            }
        }

        return rules.Count > 0 ? rules : throw new InvalidDataException($"No pattern in '{patterns.Name}' builds.");
    }

    // An anchored rule leaves a long text as it is in next to no time, and the ratio of two such times would only add noise to the mean.
    private static void PrintLoad(string name, Measurement[] rows, int load, double slack)
    {
        var ratios = rows.Where(row => load == 0 || row.Changes[load]).Select(row => row.Loads[load].Regex / row.Loads[load].Ours);
        var losses = rows.Count(row => row.Loads[load].Regex + slack < Loss * row.Loads[load].Ours);
        Console.WriteLine($"| {name}, geometric mean | {Math.Exp(ratios.DefaultIfEmpty(double.NaN).Average(Math.Log)):F2}× |");
        Console.WriteLine($"| {name}, rules under {Loss}× | {losses} |");
    }

    private static double Median(IEnumerable<double> values) => values.Order().ToList() is var sorted ? sorted[sorted.Count / 2] : 0;

    private sealed record Entry(string Pattern, int Options);
}
