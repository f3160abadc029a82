using System.Collections.Immutable;
using System.Reflection;
using System.Runtime.InteropServices;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Text;
using TransducerGen.CodeFixes;
using TransducerGen.Generator;

namespace TransducerGen.Analyzers.Tests.Moving;

/// <summary>A project in a workspace, with our generator and that of <c>Regex</c>, as an editor or <c>dotnet format</c> has it.</summary>
internal sealed class MovingProject(Project project)
{
    private static readonly string ReferencePack = Directory
        .GetDirectories(Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), "../../../packs/Microsoft.NETCore.App.Ref"), "10.*").Max()!;

    private static readonly MetadataReference[] References =
    [
        .. Directory.GetFiles(Path.Combine(ReferencePack, "ref/net10.0"), "*.dll").Append(typeof(SstAttribute).Assembly.Location)
            .Select(path => MetadataReference.CreateFromFile(path)),
    ];

    public static MovingProject Of(LanguageVersion language, string editorConfig, params string[] sources)
    {
        var kind = sources.Length > 1 ? OutputKind.ConsoleApplication : OutputKind.DynamicallyLinkedLibrary;
        var nullable = language >= LanguageVersion.CSharp8 ? NullableContextOptions.Enable : NullableContextOptions.Disable;

        // The SDK turns this off too: it is about the runtime's being built for an earlier .NET.
        var options = new CSharpCompilationOptions(kind, warningLevel: 9999, nullableContextOptions: nullable)
            .WithSpecificDiagnosticOptions(ImmutableDictionary<string, ReportDiagnostic>.Empty.Add("CS1701", ReportDiagnostic.Suppress));
        var info = ProjectInfo.Create(ProjectId.CreateNewId(), default, "App", "App", LanguageNames.CSharp)
            .WithCompilationOptions(options)
            .WithParseOptions(new CSharpParseOptions(language))
            .WithMetadataReferences(References)
            .WithAnalyzerReferences([new Generators()]);
        var project = new AdhocWorkspace().AddProject(info)
            .AddAnalyzerConfigDocument(".editorconfig", SourceText.From($"[*.cs]\n{editorConfig}"), filePath: "/app/.editorconfig").Project;
        foreach (var (index, source) in sources.Index())
        {
            project = project.AddDocument($"{index}.cs", source, filePath: $"/app/{index}.cs").Project;
        }

        return new(project);
    }

    /// <summary>All the projects of its solution.</summary>
    public IEnumerable<MovingProject> All => project.Solution.Projects.Select(each => new MovingProject(each));

    /// <summary>Adds a project that defines <c>OTHER</c> and shares all files but the last, in place of which it has its own.</summary>
    public async Task<MovingProject> WithOtherAsync(LanguageVersion language, string ownSource, bool hasPackage)
    {
        var other = project.Solution.AddProject("Other", "Other", LanguageNames.CSharp)
            .WithCompilationOptions(((CSharpCompilationOptions)project.CompilationOptions!).WithNullableContextOptions(default))
            .WithParseOptions(new CSharpParseOptions(language, preprocessorSymbols: ["OTHER"]))
            .WithMetadataReferences(hasPackage ? References : References[..^1])
            .WithAnalyzerReferences([new Generators()]);
        foreach (var document in project.Documents.SkipLast(1))
        {
            other = other.AddDocument(document.Name, await document.GetTextAsync(), filePath: document.FilePath).Project;
        }

        return new(other.AddDocument("Own.cs", ownSource, filePath: "/other/Own.cs").Project.Solution.GetProject(project.Id)!);
    }

    public async Task<string> TextAsync() =>
        string.Concat(await Task.WhenAll(project.Documents.Select(async document => (await document.GetTextAsync()).ToString())));

    public async Task<ImmutableArray<Diagnostic>> SuggestionsAsync() => await (await project.GetCompilationAsync())!
        .WithAnalyzers([new RegexReplaceAnalyzer()], project.AnalyzerOptions).GetAnalyzerDiagnosticsAsync();

    public async Task<List<CodeAction>> ActionsAsync()
    {
        List<CodeAction> actions = [];
        foreach (var diagnostic in await SuggestionsAsync())
        {
            var document = project.GetDocument(diagnostic.Location.SourceTree)!;
            await new RegexReplaceFix().RegisterCodeFixesAsync(new(document, diagnostic, (action, _) => actions.Add(action), default));
        }

        return actions;
    }

    public async Task<MovingProject> ApplyAsync(CodeAction action)
    {
        var change = Assert.IsType<ApplyChangesOperation>(Assert.Single(await action.GetOperationsAsync(default)));
        return new(change.ChangedSolution.GetProject(project.Id)!);
    }

    public async Task<MovingProject> FixAllAsync()
    {
        var fix = new RegexReplaceFix();
        var context = new FixAllContext(
            project.Documents.First(), fix, FixAllScope.Solution, null, fix.FixableDiagnosticIds, new Suggestions(), default);
        return await ApplyAsync((await fix.GetFixAllProvider().GetFixAsync(context))!);
    }

    /// <summary>Asserts that it builds with no warning.</summary>
    public async Task<Assembly> BuildAsync()
    {
        var compilation = (await project.GetCompilationAsync())!;
        using var image = new MemoryStream();
        var ours = await compilation.WithAnalyzers(TestProject.Analyzers, project.AnalyzerOptions).GetAnalyzerDiagnosticsAsync();
        var faults = compilation.Emit(image).Diagnostics.Concat(ours)
            .Where(diagnostic => diagnostic.Severity >= DiagnosticSeverity.Warning)
            .ToList();
        Assert.True(faults.Count == 0, $"{string.Join("\n", faults)}\n{await TextAsync()}");
        return Assembly.Load(image.ToArray());
    }

    /// <summary>Runs it, and gives what it has written to <see cref="Applications.Log"/>.</summary>
    public async Task<string> OutputAsync()
    {
        var assembly = await BuildAsync();
        var main = assembly.EntryPoint!;
        main.Invoke(null, [.. main.GetParameters().Select(_ => (object)Array.Empty<string>())]);
        var output = assembly.GetType("Log")!.GetField("Text")!.GetValue(null)!.ToString()!;
        Assert.Contains(nameof(ArgumentNullException), output, StringComparison.Ordinal);
        return output;
    }

    private sealed class Generators : AnalyzerReference
    {
        private static readonly Type ForRegex = Assembly
            .LoadFrom(Path.Combine(ReferencePack, "analyzers/dotnet/cs/System.Text.RegularExpressions.Generator.dll"))
            .GetType("System.Text.RegularExpressions.Generator.RegexGenerator", throwOnError: true)!;

        private readonly ImmutableArray<ISourceGenerator> _generators =
        [
            new TransducerGenerator().AsSourceGenerator(),
            ((IIncrementalGenerator)Activator.CreateInstance(ForRegex)!).AsSourceGenerator(),
        ];

        public override string FullPath => "/app/Generators.dll";

        public override object Id => FullPath;

        public override ImmutableArray<DiagnosticAnalyzer> GetAnalyzers(string language) => [];

        public override ImmutableArray<DiagnosticAnalyzer> GetAnalyzersForAllLanguages() => [];

        public override ImmutableArray<ISourceGenerator> GetGenerators(string language) => _generators;
    }

    private sealed class Suggestions : FixAllContext.DiagnosticProvider
    {
        public override async Task<IEnumerable<Diagnostic>> GetAllDiagnosticsAsync(Project project, CancellationToken cancellationToken) =>
            await new MovingProject(project).SuggestionsAsync();

        public override async Task<IEnumerable<Diagnostic>> GetDocumentDiagnosticsAsync(
            Document document, CancellationToken cancellationToken)
        {
            var all = await GetAllDiagnosticsAsync(document.Project, cancellationToken);
            return all.Where(diagnostic => diagnostic.Location.SourceTree!.FilePath == document.FilePath);
        }

        public override Task<IEnumerable<Diagnostic>> GetProjectDiagnosticsAsync(Project project, CancellationToken cancellationToken) =>
            Task.FromResult<IEnumerable<Diagnostic>>([]);
    }
}
