using Microsoft.CodeAnalysis.CSharp;
using static Microsoft.CodeAnalysis.IncrementalStepRunReason;

namespace TransducerGen.Analyzers.Tests;

/// <summary>The project has three jobs, in this order: the class A, and the files Q.sst and R.sst.</summary>
public class IncrementalTests
{
    private static readonly string Host = $"{Definitions.Attribute('a')} partial class A;";

    private static readonly TestProject Project = TestProject.Of(Host)
        .WithSource("Other.cs", "class Other;")
        .WithFile("Q.sst", Definitions.Appending('q'))
        .WithFile("R.sst", Definitions.Appending('r'));

    [Theory]
    [InlineData(0, "partial class A;", "partial class A { int _field; }")]
    [InlineData(1, "class Other;", "class Renamed { }")]
    public void An_unrelated_edit_reruns_nothing(int tree, string before, string after)
    {
        var run = Rerun((driver, compilation) => driver.RunGenerators(Edit(compilation, tree, before, after)));

        Assert.Equal([Cached], Reasons(run, "Catalog"));
        Assert.Equal([Cached, Cached, Cached], Reasons(run, "Results"));
        Assert.Equal([Cached], Reasons(run, "Errors"));
        Assert.Equal([Cached, Cached, Cached, Cached], Reasons(run, WellKnownGeneratorOutputs.SourceOutput));
    }

    [Fact]
    public void Moving_an_attribute_reruns_only_the_steps_that_hold_positions()
    {
        var run = Rerun((driver, compilation) => driver.RunGenerators(Edit(compilation, 0, "[Sst(", "\n\n  [Sst( ")));

        Assert.Equal([Modified], Reasons(run, "Catalog"));
        Assert.Equal([Cached, Cached, Cached], Reasons(run, "Results"));
        Assert.Equal([Unchanged], Reasons(run, "Errors"));
        Assert.Equal([Cached, Cached, Cached, Cached], Reasons(run, WellKnownGeneratorOutputs.SourceOutput));
    }

    [Fact]
    public void Editing_an_attribute_reruns_only_its_job()
    {
        var run = Rerun((driver, compilation) => driver.RunGenerators(Edit(compilation, 0, "'a'", "'b'")));

        Assert.Equal([Modified, Cached, Cached], Reasons(run, "Results"));
    }

    [Fact]
    public void Editing_a_file_reruns_only_its_job()
    {
        var edited = new TestFile(Project.Files[0].Path, Definitions.Appending('x'));

        var run = Rerun((driver, compilation) => driver.ReplaceAdditionalText(Project.Files[0], edited).RunGenerators(compilation));

        Assert.Equal([Cached, Modified, Cached], Reasons(run, "Results"));
    }

    [Fact]
    public void A_property_that_is_not_ours_reruns_no_job()
    {
        var options = new TestOptions(Project.Properties.Add("Other", "1"));

        var run = Rerun((driver, compilation) => driver.WithUpdatedAnalyzerConfigOptions(options).RunGenerators(compilation));

        Assert.Equal([Cached, Cached, Cached], Reasons(run, "Results"));
    }

    [Fact]
    public void A_cached_error_moves_with_its_attribute()
    {
        var project = TestProject.Of($"[Sst(\"{Definitions.Misspelt}\")] partial class A;").WithoutAnalyzers();
        var compilation = project.CreateCompilation();
        var driver = project.CreateDriver().RunGenerators(compilation, TestContext.Current.CancellationToken);

        var run = driver.RunGenerators(Edit(compilation, 0, "[Sst(", "\n\n[Sst("), TestContext.Current.CancellationToken)
            .GetRunResult().Results.Single();

        Assert.Equal([Cached], Reasons(run, "Results"));
        Assert.Equal(3, Assert.Single(run.Diagnostics).Location.GetLineSpan().StartLinePosition.Line);
    }

    private static GeneratorRunResult Rerun(Func<GeneratorDriver, Compilation, GeneratorDriver> change)
    {
        var compilation = Project.CreateCompilation();
        return change(Project.CreateDriver().RunGenerators(compilation), compilation).GetRunResult().Results.Single();
    }

    private static Compilation Edit(Compilation compilation, int index, string before, string after)
    {
        var tree = compilation.SyntaxTrees.ElementAt(index);
        Assert.Contains(before, tree.ToString(), StringComparison.Ordinal);
        var text = tree.ToString().Replace(before, after, StringComparison.Ordinal);
        return compilation.ReplaceSyntaxTree(tree, CSharpSyntaxTree.ParseText(text, Project.ParseOptions, tree.FilePath));
    }

    private static IEnumerable<IncrementalStepRunReason> Reasons(GeneratorRunResult run, string step) =>
        run.TrackedSteps[step].SelectMany(execution => execution.Outputs).Select(output => output.Reason);
}
