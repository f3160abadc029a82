using System.CommandLine;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Reports;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using TransducerGen.Benchmarks;
using TransducerGen.Benchmarks.Chains;

var data = new Option<DirectoryInfo>("--data") { Description = $"A folder with {string.Join(", ", Corpus.Files)}. Without it, the texts are made up.", Recursive = true };
var only = new Option<string>("--only") { Description = "Runs only what has this text in its name.", Recursive = true, DefaultValueFactory = _ => "" };
var root = new RootCommand("Runs the comparisons under BenchmarkDotNet, which is given all other arguments.") { data.AcceptExistingOnly(), only };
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
    return BenchmarkSwitcher.FromAssembly(typeof(Corpus).Assembly).Run(rest, config).Any(summary => summary.HasCriticalValidationErrors) ? 1 : 0;
});
AddCommand("ratios", "Prints the ratios to the peers, from rounds taken in turn.", arguments => RatioReport.Print(CheckedComparisons(arguments)));
AddCommand("scaling", "Prints the time per character from 1 to 10 million characters.", arguments => ScalingReport.Print(arguments.GetRequiredValue(only)));
AddCommand("chains", "Prints the ratios for chains of rules and for decoders, on short strings.", _ => ChainReport.Print());
AddCommand("memory", "Prints the peak memory for a stream of 50 MB and one of 5 GB.", _ => MemoryReport.Print());
return root.Parse(args).Invoke();

void AddCommand(string name, string description, Action<ParseResult> action)
{
    var command = new Command(name, description);
    command.SetAction(action);
    root.Add(command);
}

List<Comparison> CheckedComparisons(ParseResult arguments)
{
    List<Comparison> comparisons = [.. new Catalogue(new(arguments.GetValue(data)?.FullName)).All.Where(comparison => comparison.Name.Contains(arguments.GetRequiredValue(only)))];
    comparisons.ForEach(comparison => comparison.CheckResults());
    return comparisons;
}
