using System.Runtime.Loader;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;
using TransducerGen.Core;
using TransducerGen.Core.Definitions;
using TransducerGen.Core.Definitions.Checks;

namespace TransducerGen.Generator.Tests;

/// <summary>
/// Checks the fenced examples of the manual. An id after the language is the diagnostic that the example must give. In C#, the
/// comment after a <c>Console.WriteLine</c> is what it prints,
/// and a definition whose first line is <c>// Name.sst</c> is that file for the rest of the page.
/// </summary>
[Collection(nameof(DocumentationTests))]
[CollectionDefinition(nameof(DocumentationTests), DisableParallelization = true)]
public partial class DocumentationTests
{
    private const string ImplicitUsings =
        "global using System; global using System.IO; global using System.Linq; global using System.Collections.Generic; "
        + "global using System.Threading; global using System.Threading.Tasks;";

    private static readonly string[] Pages =
        ["README.md", .. Directory.GetFiles(Repository.PathOf("docs"), "*.md").Select(path => $"docs/{Path.GetFileName(path)}")];

    public static TheoryData<string> AllPages => [.. Pages];

    public static TheoryData<string, int> BlocksOf(string language) =>
        [.. Pages.SelectMany(page => Blocks(page).Where(block => block.Language == language).Select(block => (page, block.Line)))];

    [Theory]
    [MemberData(nameof(BlocksOf), "sst")]
    public void A_definition_gives_just_the_diagnostic_that_it_names(string page, int line)
    {
        var block = Blocks(page).Single(block => block.Line == line);

        var findings = DefinitionChecker.Check(new SstSource(block.Text), Limits.Default, TestContext.Current.CancellationToken).Findings;

        Assert.Equal(block.Ids, findings.Select(finding => finding.Id).Distinct());
    }

    [Theory]
    [MemberData(nameof(BlocksOf), "csharp")]
    public void A_program_compiles_and_prints_what_its_comments_say(string page, int line)
    {
        var (block, cancellation) = (Blocks(page).Single(block => block.Line == line), TestContext.Current.CancellationToken);
        var trees = new[] { block.Text, ImplicitUsings }
            .Select(text => CSharpSyntaxTree.ParseText(text, path: "/project/Program.cs", cancellationToken: cancellation))
            .ToList();
        var isProgram = trees[0].GetRoot(cancellation).ChildNodes().Any(node => node.IsKind(SyntaxKind.GlobalStatement));
        var options = TestCompiler.Options.WithOutputKind(isProgram ? OutputKind.ConsoleApplication : OutputKind.DynamicallyLinkedLibrary);
        var files = Blocks(page).Where(other => other.Line < line && FileName().IsMatch(other.Text))
            .Select(other => new Definition($"/project/{FileName().Match(other.Text).Groups[1]}", other.Text))
            .Reverse()
            .DistinctBy(file => file.Path);

        CSharpGeneratorDriver.Create([new TransducerGenerator().AsSourceGenerator()], files, optionsProvider: new DemoProject())
            .RunGeneratorsAndUpdateCompilation(
                CSharpCompilation.Create("Example", trees, TestCompiler.References, options),
                out var compilation,
                out var diagnostics,
                cancellation);

        Assert.Equal(block.Ids, diagnostics.Select(diagnostic => diagnostic.Id).Distinct());
        var assembly = block.Ids.Length == 0 ? TestCompiler.Load(compilation, new AssemblyLoadContext(null)) : null;
        if (Printed().Matches(block.Text) is { Count: > 0 } expected)
        {
            Assert.Equal(
                string.Concat(expected.Select(match => match.Groups[1].Value + "\n")),
                ConsoleOutputOf(() => assembly!.EntryPoint!.Invoke(null, [Array.Empty<string>()])));
        }
    }

    [Theory]
    [MemberData(nameof(AllPages))]
    public void Links_lead_to_files_that_exist(string page)
    {
        var prose = Fence().Replace(File.ReadAllText(Repository.PathOf(page)), "");
        var targets = Link().Matches(Regex.Replace(prose, "`[^`]*`", ""))
            .Select(match => Repository.PathOf(Path.Combine(Path.GetDirectoryName(page)!, match.Groups[1].Value)));

        Assert.All(targets, target => Assert.True(Path.Exists(target), target));
    }

    private static IEnumerable<(int Line, string Language, string[] Ids, string Text)> Blocks(string page)
    {
        var text = File.ReadAllText(Repository.PathOf(page));
        return Fence().Matches(text).Select(match => (
            1 + text.AsSpan(0, match.Index).Count('\n'),
            match.Groups["language"].Value,
            match.Groups["id"].Captures.Select(id => id.Value).ToArray(),
            match.Groups["text"].Value));
    }

    private static string ConsoleOutputOf(Action action)
    {
        var console = Console.Out;
        using var output = new StringWriter { NewLine = "\n" };
        Console.SetOut(output);
        try
        {
            action();
            return output.ToString();
        }
        finally
        {
            Console.SetOut(console);
        }
    }

    [GeneratedRegex(@"^```(?<language>\w*)(?: (?<id>TGEN\d+))*\n(?<text>.*?)^```$", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Fence();

    [GeneratedRegex(@"\A// (\S+\.sst)\n")]
    private static partial Regex FileName();

    [GeneratedRegex(@"Console\.WriteLine\(.*\); +// (.*)")]
    private static partial Regex Printed();

    [GeneratedRegex(@"\]\((?!https?:|#)([^)#]+)")]
    private static partial Regex Link();

    private sealed class DemoProject : AnalyzerConfigOptionsProvider
    {
        public override AnalyzerConfigOptions GlobalOptions { get; } = new Properties();

        public override AnalyzerConfigOptions GetOptions(SyntaxTree tree) => GlobalOptions;

        public override AnalyzerConfigOptions GetOptions(AdditionalText textFile) => GlobalOptions;

        private sealed class Properties : AnalyzerConfigOptions
        {
            public override bool TryGetValue(string key, out string value) =>
                (value = key switch
                {
                    "build_property.RootNamespace" => "Demo",
                    "build_property.ProjectDir" => "/project/",
                    _ => "",
                }) != "";
        }
    }

    private sealed class Definition(string path, string text) : AdditionalText
    {
        public override string Path => path;

        public override Microsoft.CodeAnalysis.Text.SourceText GetText(CancellationToken cancellationToken = default) =>
            Microsoft.CodeAnalysis.Text.SourceText.From(text);
    }
}
