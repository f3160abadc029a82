using Microsoft.CodeAnalysis;

namespace TransducerGen.Generator.Tests.Harness;

/// <summary>The files in <c>Released</c>: code that a release generated, as libraries ship it, each beside its definition.</summary>
internal static class ReleasedCode
{
    private static readonly string[] Definitions =
        Directory.GetFiles(Repository.PathOf("tests/Generator.Tests/Released"), "*.sst", SearchOption.AllDirectories);

    public static Compilation Compilation { get; } =
        TestCompiler.CompilationOf(Definitions.Select(path => File.ReadAllText(Path.ChangeExtension(path, ".g.cs"))));

    public static IReadOnlyList<Transducer> Compile(string? runtimePath = null)
    {
        var assembly = TestCompiler.Load(Compilation, runtimePath);
        return [.. Definitions.Order(StringComparer.Ordinal).Select(path =>
            new Transducer(Job.Of(File.ReadAllText(path)), assembly.GetType(Path.GetFileNameWithoutExtension(path))!))];
    }
}
