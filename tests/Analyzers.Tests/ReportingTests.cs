using System.Collections.Immutable;
using Microsoft.CodeAnalysis.Diagnostics;

namespace TransducerGen.Analyzers.Tests;

/// <summary>A build reports each fault once, by the analyzers where they can and by the generator where they cannot.</summary>
public class ReportingTests
{
    private static readonly TestProject Broken =
        TestProject.Of($"[Sst(\"{Definitions.Misspelt}\")] partial class A {{ string Call() => Transform(\"\"); }}");

    [Fact]
    public async Task With_analyzers_on_they_report()
    {
        var result = await Broken.BuildAsync();

        Assert.Equal(result.AssertOnly("TGEN002", "Mian"), Assert.Single(result.FromAnalyzers));
    }

    [Fact]
    public async Task With_analyzers_off_the_generator_reports_errors_but_not_warnings()
    {
        var result = await Broken.WithFile("R.sst", Definitions.Periodic).WithoutAnalyzers().BuildAsync();

        Assert.Equal(result.AssertOnly("TGEN002", "Mian"), Assert.Single(result.FromGenerator));
    }

    [Fact]
    public async Task With_no_properties_the_generator_reports_errors()
    {
        var result = await (Broken with { Properties = Broken.Properties.Clear() }).BuildAsync();

        Assert.Equal("TGEN002", Assert.Single(result.FromGenerator).Id);
    }

    [Fact]
    public async Task An_editor_that_shows_only_the_analyzers_sees_every_error_beside_a_missing_partial()
    {
        var (project, cancellation) =
            (Broken.WithSource("B.cs", $"{Definitions.Attribute('!')} class B;"), TestContext.Current.CancellationToken);
        project.CreateDriver().RunGeneratorsAndUpdateCompilation(project.CreateCompilation(), out var compilation, out _, cancellation);

        var diagnostics =
            await compilation.WithAnalyzers(TestProject.Analyzers, project.AnalyzerOptions).GetAnalyzerDiagnosticsAsync(cancellation);

        Assert.Equal(["TGEN002", "TGEN003"], diagnostics.Select(diagnostic => diagnostic.Id).Order());
    }

    [Fact]
    public async Task The_analyzers_work_without_the_generator()
    {
        var project = Broken.WithSource("B.cs", $"{Definitions.Attribute('!')} class B;");

        var diagnostics = await project.CreateCompilation().WithAnalyzers(TestProject.Analyzers, project.AnalyzerOptions)
            .GetAnalyzerDiagnosticsAsync(TestContext.Current.CancellationToken);

        Assert.Equal(["TGEN002", "TGEN003"], diagnostics.Select(diagnostic => diagnostic.Id).Order());
    }

    [Fact]
    public async Task When_the_generator_stops_the_compiler_it_reports_every_error()
    {
        var result = await Broken.WithFile("bad name.sst", "state").BuildAsync();

        Assert.Equal(["TGEN001", "TGEN002", "TGEN003"], result.FromGenerator.Select(diagnostic => diagnostic.Id).Distinct().Order());
        Assert.Empty(result.FromAnalyzers);
    }

    [Theory]
    [InlineData("File = \"R.sst\"")]
    [InlineData("Texts.Shared")]
    public async Task A_definition_that_several_types_share_is_reported_once(string argument)
    {
        var project = TestProject.Of($$"""
            class Texts { public const string Shared = "{{Definitions.Misspelt}}"; }
            [Sst({{argument}})] partial class A;
            [Sst({{argument}}, Backend = SstBackend.TwoWay)] partial class B;
            """);
        project = argument == "Texts.Shared"
            ? project
            : project.WithFile("R.sst", Definitions.Misspelt).WithFile("./R.sst", Definitions.Misspelt);

        (await project.BuildAsync()).AssertOnly("TGEN002", "Mian");
        (await project.WithoutAnalyzers().BuildAsync()).AssertOnly("TGEN002", "Mian");
    }

    [Fact]
    public async Task An_explicit_back_end_that_is_too_large_is_an_error_and_Auto_is_not()
    {
        static TestProject With(string backend) =>
            TestProject.Of($"[Sst(File = \"R.sst\", Backend = {backend})] partial class A {{ string Call() => Transform(\"\"); }}")
            .WithFile("R.sst", Repository.Example("AccessLog"))
            .WithProperty("TransducerGenMaxStates", "40");

        (await With("SstBackend.TwoWay").BuildAsync()).AssertOnly("TGEN006", "SstBackend.TwoWay", "TransducerGenMaxStates");
        Assert.Empty((await With("SstBackend.Auto").BuildAsync()).Diagnostics);
    }

    [Theory]
    [InlineData("#pragma warning disable TGEN002\n")]
    [InlineData("[System.Diagnostics.CodeAnalysis.SuppressMessage(\"TransducerGen\", \"TGEN002\")]")]
    [InlineData("[System.CodeDom.Compiler.GeneratedCode(\"tool\", \"1\")]")]
    public async Task An_error_cannot_be_suppressed(string suppression)
    {
        var project = TestProject.Of($"{suppression}[Sst(\"{Definitions.Misspelt}\")] partial class A;");
        var noWarn = ImmutableDictionary<string, ReportDiagnostic>.Empty.Add("TGEN002", ReportDiagnostic.Suppress);
        project = project with { Options = project.Options.WithSpecificDiagnosticOptions(noWarn) };

        Assert.False((await project.BuildAsync()).AssertOnly("TGEN002", "Mian").IsSuppressed);
        Assert.False((await project.WithoutAnalyzers().BuildAsync()).AssertOnly("TGEN002", "Mian").IsSuppressed);
    }

    [Fact]
    public async Task A_warning_can_be_suppressed()
    {
        var result = await TestProject.Of($"#pragma warning disable TGEN012\n[Sst(\"{Definitions.Periodic}\")] partial class A;")
            .BuildAsync();

        Assert.Equal("", result.Transform("A", "ab"));
    }
}
