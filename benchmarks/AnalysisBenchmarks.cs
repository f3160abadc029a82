using BenchmarkDotNet.Attributes;
using TransducerGen.Core;
using TransducerGen.Core.Definitions;
using TransducerGen.Core.Definitions.Checks;
using TransducerGen.TestSupport;

namespace TransducerGen.Benchmarks;

/// <summary>Reads and checks one definition, as the analyzer does on each edit.</summary>
[MemoryDiagnoser]
public class AnalysisBenchmarks
{
    private static readonly Dictionary<string, Func<string>> Large = new()
    {
        ["Copyless 200x20"] = () => LargeDefinitions.Copyless(200, 20),
        ["Bounded 200x20"] = () => LargeDefinitions.CopyingBounded(200, 20),
        ["Unbounded 200x20"] = () => LargeDefinitions.Unbounded(200, 20),
        ["Huge monoid 200x20"] = () => LargeDefinitions.HugeMonoid(200, 20),
        ["Huge monoid 12x3"] = () => LargeDefinitions.HugeMonoid(12, 3),
        ["Copyless 2000x256"] = () => LargeDefinitions.Copyless(2000, 256),
    };

    private SstSource _source = new("");

    /// <summary>The examples, then machines of so many states and registers.</summary>
    public static IEnumerable<string> Definitions => Repository.ExampleNames.Concat(Large.Keys);

    [ParamsSource(nameof(Definitions))]
    public string Definition { get; set; } = "";

    [GlobalSetup]
    public void Load()
    {
        _source = new(Large.TryGetValue(Definition, out var write) ? write() : Repository.Example(Definition));

        // A check that gives up early would be timed for work that it has not done.
        var findings = Check().Findings;
        if (findings.FirstOrDefault(finding => finding is { Severity: Severity.Error, Kind: not FindingKind.Unbounded }) is { } error)
        {
            throw new InvalidOperationException($"{Definition}: {error.Message}");
        }
    }

    [Benchmark]
    public CheckedDefinition Check() => DefinitionChecker.Check(_source, Limits.Default, CancellationToken.None);
}
