using System.Collections.Immutable;
using System.Text;
using Basic.Reference.Assemblies;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;
using TransducerGen.Generator;

namespace TransducerGen.Analyzers.Tests.Harness;

/// <summary>A user's project in memory, by default with the properties that the package's targets would give it.</summary>
internal sealed record TestProject
{
    public const string Folder = "/app";

    public static ImmutableArray<DiagnosticAnalyzer> Analyzers { get; } = [new AttributeAnalyzer(), new FileAnalyzer()];

    public string Name { get; init; } = "App";

    public LanguageVersion Language { get; init; } = LanguageVersion.CSharp12;

    public ImmutableList<(string Path, string Text)> Sources { get; init; } = [];

    public ImmutableList<TestFile> Files { get; init; } = [];

    public ImmutableList<MetadataReference> References { get; init; } =
        [.. Net80.References.All, MetadataReference.CreateFromFile(typeof(SstAttribute).Assembly.Location)];

    public CSharpCompilationOptions Options { get; init; } =
        new(OutputKind.DynamicallyLinkedLibrary, checkOverflow: true, warningLevel: 9999);

    public ImmutableDictionary<string, string> Properties { get; init; } = ImmutableDictionary<string, string>.Empty
        .Add("RootNamespace", "App")
        .Add("_TransducerGenProjectDir", Folder)
        .Add("_TransducerGenAnalyzersRun", "true");

    public CSharpParseOptions ParseOptions => new(Language);

    public AnalyzerOptions AnalyzerOptions => new([.. Files], new TestOptions(Properties));

    public static TestProject Of(string source) => new TestProject().WithSource("Host.cs", source);

    /// <summary>Adds a C# file that starts with a line of using directives.</summary>
    public TestProject WithSource(string path, string text) =>
        this with { Sources = Sources.Add(($"{Folder}/{path}", "using TransducerGen;\n" + text)) };

    public TestProject WithFile(string path, string? text, string? link = null, Encoding? encoding = null) =>
        this with { Files = Files.Add(new(path.StartsWith('/') ? path : $"{Folder}/{path}", text, link, encoding)) };

    public TestProject WithProperty(string name, string value) => this with { Properties = Properties.SetItem(name, value) };

    public TestProject WithoutAnalyzers() => WithProperty("_TransducerGenAnalyzersRun", "false");

    public CSharpCompilation CreateCompilation() =>
        CSharpCompilation.Create(
            Name, Sources.Select(source => CSharpSyntaxTree.ParseText(source.Text, ParseOptions, source.Path)), References, Options);

    public GeneratorDriver CreateDriver() => CSharpGeneratorDriver.Create(
        [new TransducerGenerator().AsSourceGenerator()],
        Files,
        ParseOptions,
        new TestOptions(Properties),
        new(default, trackIncrementalGeneratorSteps: true));

    public async Task<BuildResult> BuildAsync()
    {
        var driver = CreateDriver().RunGeneratorsAndUpdateCompilation(CreateCompilation(), out var output, out var fromGenerator);
        Assert.Null(driver.GetRunResult().Results.Single().Exception);

        // Like the compiler, it stops before the analyzers if the generator reports an error.
        var hasStopped = fromGenerator.Any(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error);
        var fromAnalyzers = hasStopped || Properties.GetValueOrDefault("_TransducerGenAnalyzersRun") == "false"
            ? []
            : await output.WithAnalyzers(Analyzers, AnalyzerOptions).GetAnalyzerDiagnosticsAsync();
        using var image = new MemoryStream();
        var fromCompiler = output.Emit(image).Diagnostics.Where(diagnostic => diagnostic.Severity >= DiagnosticSeverity.Warning);
        return new(this, fromGenerator, fromAnalyzers, [.. fromCompiler], image.ToArray());
    }
}
