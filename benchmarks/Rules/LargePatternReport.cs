using TransducerGen.TestSupport;

namespace TransducerGen.Benchmarks.Rules;

/// <summary>
/// Patterns whose one-pass machine would be too large: against Regex on real text, and alone on text where every start fails late.
/// </summary>
internal static class LargePatternReport
{
    private const int HostileLength = 100_000;

    // Repeated, each starts many matches of the pattern at the same place in the list, and lets none of them end.
    private static readonly string[] HostilePieces = ["1 1 1 1 1 1 1 1 1 1 1 1 x", "red ", "a", "ab", "<svg '", "«(“[{<#", "v1.v1_blob-"];

    /// <returns>Whether all results were those of Regex.</returns>
    public static bool Print(Corpus corpus)
    {
        var random = new Random(1);
        var inputs = new RuleInputs(corpus, random);
        var words = Enumerable.Range(0, 10_000).Select(_ => random.GetString("abcdefghijklmnopqrstuvwxyz", random.Next(5, 11)));
        List<Rule> rules =
        [
            .. PatternCase.All.Where(hard => hard.Kind == "states")
            .Zip(HostilePieces, (hard, piece) => RuleOf(hard.Pattern, hard.Options, piece)),
            RuleOf($@"\b(?:{string.Join("|", words)})\b", 0, "abcdefghi "),
        ];

        using var project = new RuleProject(rules);
        var rows = project.Measure(Deployment.Jit);
        Console.WriteLine("| Pattern | Real text, against Regex | Hostile text, ns a character | Time for ten times as much |"
            + "\n|---|--:|--:|--:|");
        foreach (var (rule, _, _, loads, _) in rows)
        {
            var pattern = rules[rule].Pattern;
            var shown = (pattern.Length > 40 ? pattern[..37] + "..." : pattern).Replace("|", @"\|");
            Console.WriteLine($"| `{shown}` | {loads[0].Regex / loads[0].Ours:F1}× "
                + $"| {loads[1].Ours * 1e9 / HostileLength:F1} | {loads[2].Ours / loads[1].Ours:F1}× |");
        }

        return RuleReport.AllAgree(rows, rules);

        Rule RuleOf(string pattern, int options, string piece)
        {
            var real = inputs.Long(RuleInputs.Parse(pattern, options)!, matches: 8, gap: 4_000);
            var hostile = string.Concat(Enumerable.Repeat(piece, (10 * HostileLength / piece.Length) + 1));
            return new(pattern, options, "#", [[real], [hostile[..HostileLength]], [hostile[..(10 * HostileLength)]]]) { SharedLoads = 1 };
        }
    }
}
