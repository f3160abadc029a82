using System.Reflection;
using System.Runtime.Loader;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace TransducerGen.Generator.Tests.Harness;

/// <summary>Compiles generated code as a strict user would: checked, at the highest warning level, with no warning allowed.</summary>
internal static class TestCompiler
{
    private static readonly CSharpParseOptions Parsing = new(LanguageVersion.CSharp8, DocumentationMode.Diagnose);

    // Like the SDK, it is silent about a reference that was built for an older framework.
    public static CSharpCompilationOptions Options { get; } = new(
        OutputKind.DynamicallyLinkedLibrary,
        optimizationLevel: OptimizationLevel.Release,
        checkOverflow: true,
        warningLevel: 9999,
        specificDiagnosticOptions: [new("CS1701", ReportDiagnostic.Suppress)],
        nullableContextOptions: NullableContextOptions.Enable);

    public static IReadOnlyList<MetadataReference> References { get; } =
    [
        .. Directory.GetFiles(Path.GetDirectoryName(typeof(object).Assembly.Location)!, "*.dll")
            .Where(path => Path.GetFileName(path) is var name
                && (name.StartsWith("System.", StringComparison.Ordinal) || name == "netstandard.dll")
                && !name.Contains("Native"))
            .Append(typeof(SstBackend).Assembly.Location)
            .Select(path => MetadataReference.CreateFromFile(path)),
    ];

    public static Transducer Compile(Job job) => Compile([job])[0];

    /// <param name="runtimePath">Another build of the runtime to run against.</param>
    public static IReadOnlyList<Transducer> Compile(IEnumerable<Job> jobs, string? runtimePath = null)
    {
        List<Job> all = [.. jobs];
        var assembly = Load(CompilationOf(all.AsParallel().AsOrdered().Select((job, index) => job.Generate($"T{index}"))), runtimePath);
        return [.. all.Select((job, index) => new Transducer(job, assembly.GetType($"T{index}")!))];
    }

    public static CSharpCompilation CompilationOf(IEnumerable<string> sources) => CSharpCompilation.Create(
        "Generated", sources.Select((source, index) => CSharpSyntaxTree.ParseText(source, Parsing, $"{index}")), References, Options);

    public static Assembly Load(Compilation compilation, string? runtimePath)
    {
        var context = new AssemblyLoadContext(null);
        if (runtimePath is not null)
        {
            context.LoadFromAssemblyPath(runtimePath);
        }

        return Load(compilation, context);
    }

    public static Assembly Load(Compilation compilation, AssemblyLoadContext context)
    {
        using var image = new MemoryStream();
        var diagnostics = compilation.Emit(image).Diagnostics;
        if (diagnostics.FirstOrDefault(diagnostic => diagnostic.Severity >= DiagnosticSeverity.Warning) is { } fault)
        {
            Assert.Fail($"{fault}\n{fault.Location.SourceTree}");
        }

        image.Position = 0;
        return context.LoadFromStream(image);
    }
}
