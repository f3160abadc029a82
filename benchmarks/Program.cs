using System.CommandLine;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Reports;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using TransducerGen.Benchmarks;
using TransducerGen.Benchmarks.Chains;
using TransducerGen.Benchmarks.Rules;

var data = new Option<DirectoryInfo>("--data")
{
    Description = $"A folder with {string.Join(", ", Corpus.Files)}. Without it, the texts are made up.",
    Recursive = true,
};
var only = new Option<string>("--only")
{
    Description = "Runs only what has this text in its name.",
    Recursive = true,
    DefaultValueFactory = _ => "",
};
var root = new RootCommand("Runs the comparisons under BenchmarkDotNet, which is given all other arguments.")
{
    data.AcceptExistingOnly(),
    only,
};
root.TreatUnmatchedTokensAsErrors = false;
root.SetAction(arguments =>
{
    foreach (var comparison in CheckedComparisons(arguments))
    {
        foreach (var contender in comparison.Contenders)
        {
            TransformBenchmarks.Contenders[$"{comparison.Name}: {contender.Name}"] = contender.Run;
        }
    }

    // In this process, which holds the texts and has checked the results.
    var config = DefaultConfig.Instance.AddJob(Job.ShortRun.WithToolchain(InProcessEmitToolchain.Instance).AsDefault())
        .WithSummaryStyle(SummaryStyle.Default.WithMaxParameterColumnWidth(100));
    string[] rest = arguments.UnmatchedTokens.Count > 0 ? [.. arguments.UnmatchedTokens] : ["--filter", $"*{nameof(TransformBenchmarks)}*"];
    var summaries = BenchmarkSwitcher.FromAssembly(typeof(Corpus).Assembly).Run(rest, config);
    return summaries.Any(summary => summary.HasCriticalValidationErrors) ? 1 : 0;
});
AddCommand(
    "ratios", "Prints the ratios to the peers, from rounds taken in turn.", arguments => RatioReport.Print(CheckedComparisons(arguments)));
AddCommand(
    "scaling",
    "Prints the time per character from 1 to 10 million characters.",
    arguments => ScalingReport.Print(arguments.GetRequiredValue(only)));
AddCommand("chains", "Prints the ratios for chains of rules and for decoders, on short strings.", _ => ChainReport.Print());
AddCommand("evaluators", "Prints the ratios to a MatchEvaluator that fills placeholders.", _ => EvaluatorReport.Print());
AddCommand("memory", "Prints the peak memory for a stream of 50 MB and one of 5 GB.", _ => MemoryReport.Print());

var patterns = new Option<FileInfo>("--patterns") { Description = "A JSON array of objects with Pattern and Options.", Required = true };
var count = new Option<int>("--count") { Description = "How many rules to draw.", DefaultValueFactory = _ => 200 };
var seed = new Option<int>("--seed") { Description = "Chooses the rules and their inputs.", DefaultValueFactory = _ => 1 };
var deployment = new Option<Deployment>("--deployment") { Description = "How the measured program is compiled." };
var rules = new Command("rules", "Compares rules from a file with [GeneratedRegex]: warm, cold and in the build.")
{
    patterns.AcceptExistingOnly(), count, seed, deployment,
};
rules.SetAction(asked =>
{
    var (file, texts) = (asked.GetRequiredValue(patterns), CorpusOf(asked));
    return RuleReport.Print(file, texts, asked.GetValue(count), asked.GetValue(seed), asked.GetValue(deployment)) ? 0 : 1;
});
root.Add(rules);

var large = new Command("large", "Prints the speed and the growth of time for patterns that no one automaton could hold.");
large.SetAction(asked => LargePatternReport.Print(CorpusOf(asked)) ? 0 : 1);
root.Add(large);
return root.Parse(args).Invoke();

Corpus CorpusOf(ParseResult arguments) => new(arguments.GetValue(data)?.FullName);

void AddCommand(string name, string description, Action<ParseResult> action)
{
    var command = new Command(name, description);
    command.SetAction(action);
    root.Add(command);
}

IEnumerable<Comparison> CheckedComparisons(ParseResult arguments)
{
    var part = arguments.GetRequiredValue(only);
    foreach (var comparison in new Catalogue(CorpusOf(arguments)).All.Where(comparison => comparison.Name.Contains(part)))
    {
        comparison.CheckResults();
        yield return comparison;
    }
}
