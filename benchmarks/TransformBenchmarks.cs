using BenchmarkDotNet.Attributes;

namespace TransducerGen.Benchmarks;

/// <summary>Every contender of every comparison, for BenchmarkDotNet's statistics and its count of allocations.</summary>
[MemoryDiagnoser]
public class TransformBenchmarks
{
    private Action _run = () => { };

    public static IEnumerable<string> Names => Contenders.Keys;

    [ParamsSource(nameof(Names))]
    public string Name { get; set; } = "";

    internal static Dictionary<string, Action> Contenders { get; } = [];

    [GlobalSetup]
    public void Choose() => _run = Contenders[Name];

    [Benchmark]
    public void Transform() => _run();
}
