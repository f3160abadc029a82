using TransducerGen.Compiler.Planning;

namespace TransducerGen.Generator.Tests.Harness;

/// <summary>The definitions in <c>examples/</c>, compiled once for each back end.</summary>
internal static class Examples
{
    private static readonly Dictionary<Backend, Lazy<Dictionary<string, Transducer>>> Compiled = Enum.GetValues<Backend>().ToDictionary(
        backend => backend,
        backend => new Lazy<Dictionary<string, Transducer>>(() =>
            Repository.ExampleNames
                .Zip(TestCompiler.Compile(Repository.ExampleNames.Select(name => JobOf(name) with { Backend = backend })))
                .ToDictionary()));

    public static TheoryData<string> Names => [.. Repository.ExampleNames];

    public static Job JobOf(string name) => Job.Of(Repository.Example(name));

    public static Transducer Get(string name, Backend backend = Backend.Auto) => Compiled[backend].Value[name];

    public static MatrixTheoryData<string, Backend> WithEveryBackend() => new(Repository.ExampleNames, Enum.GetValues<Backend>());

    /// <summary>An accepted input of about the given length.</summary>
    public static string LongInput(string name, int length)
    {
        var accepted = ConformanceMachine.Named(name).Cases.Where(pair => pair.Output is not null && pair.Input != "")
            .Select(pair => pair.Input);
        return accepted.OrderByDescending(input => input.Length)
            .Select(input => string.Concat(Enumerable.Repeat(input, 1 + (length / input.Length))))
            .First(input => Get(name).Try(input, out _));
    }
}
