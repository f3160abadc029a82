using System.Globalization;
using Microsoft.CodeAnalysis.CSharp;

namespace TransducerGen.Analyzers.Tests;

public class ProjectTests
{
    [Fact]
    public async Task A_project_can_see_the_internals_of_another_that_uses_the_generator()
    {
        const string Friend = "[assembly: System.Runtime.CompilerServices.InternalsVisibleTo(\"App\")]";
        var hidden = $"{Definitions.Attribute('h')} partial class Twin {{ }}";
        var source = $"{Friend} {hidden} {Definitions.Attribute('l')} partial class Theirs;";
        var library = await (TestProject.Of(source) with { Name = "Library" }).BuildAsync();
        var project = TestProject.Of($"{hidden} class User {{ string Call() => Theirs.Transform(\"\"); }}");

        var references = project.References.Add(MetadataReference.CreateFromImage(library.Image));
        var result = await (project with { References = references }).BuildAsync();

        Assert.Equal("h", result.Transform("Twin", ""));
    }

    [Theory]
    [InlineData(LanguageVersion.CSharp7_3, NullableContextOptions.Disable)]
    [InlineData(LanguageVersion.CSharp8, NullableContextOptions.Enable)]
    [InlineData(LanguageVersion.Preview, NullableContextOptions.Enable)]
    public async Task The_examples_build_silently_with_checked_arithmetic_and_warnings_as_errors(
        LanguageVersion language, NullableContextOptions nullable)
    {
        var project = WithExamples();
        var options = project.Options.WithGeneralDiagnosticOption(ReportDiagnostic.Error).WithNullableContextOptions(nullable);

        var result = await (project with { Language = language, Options = options }).BuildAsync();

        foreach (var name in Repository.ExampleNames)
        {
            var cases = ConformanceMachine.Named(name).Cases.Where(pair => pair.Output is not null);
            Assert.All(cases, pair => Assert.Equal(pair.Output, result.Transform("App." + name, pair.Input)));
        }
    }

    [Fact]
    public async Task A_language_version_that_is_too_old_is_one_error()
    {
        var result = await (WithExamples() with { Language = LanguageVersion.CSharp6 }).BuildAsync();

        result.AssertOnly("TGEN003", "", "C# 7.3", "LangVersion");
    }

    [Theory]
    [InlineData("fi-FI")]
    [InlineData("tr-TR")]
    public void The_culture_does_not_change_the_generated_code(string culture)
    {
        // A limit of its own keeps each run from being answered by the cache.
        var expected = Generate(CultureInfo.InvariantCulture, "20001");

        Assert.Equal(
            expected, Generate(new(culture) { NumberFormat = { NegativeSign = "\u2212" } }, culture == "fi-FI" ? "20002" : "20003"));

        static List<string> Generate(CultureInfo culture, string maxStates)
        {
            var project = WithExamples().WithProperty("TransducerGenMaxStates", maxStates);
            var before = CultureInfo.CurrentCulture;
            CultureInfo.CurrentCulture = culture;
            try
            {
                var run = project.CreateDriver().RunGenerators(project.CreateCompilation()).GetRunResult();
                return [.. run.GeneratedTrees.Select(tree => tree.ToString())];
            }
            finally
            {
                CultureInfo.CurrentCulture = before;
            }
        }
    }

    [Fact]
    public async Task The_generator_needs_no_MSBuild_properties()
    {
        var project = new TestProject
        {
            Sources = [("", "[TransducerGen.Sst(File = \"Q.sst\")] partial class A;")],
            Files =
            [
                new("Q.sst", Definitions.Appending('q')),
                new("Rules/R.sst", Definitions.Appending('r')),
                new("/far/S.sst", Definitions.Appending('s')),
            ],
        };

        var result = await (project with { Properties = project.Properties.Clear() }).BuildAsync();

        Assert.Equal(("q", "r", "s"), (result.Transform("A", ""), result.Transform("Rules.R", ""), result.Transform("S", "")));
    }

    [Theory]
    [InlineData("TransducerGenMaxStates", "many")]
    [InlineData("TransducerGenMaxStates", "0")]
    [InlineData("TransducerGenMaxMonoidSize", "-1")]
    [InlineData("TransducerGenMaxMonoidSize", "99999999999")]
    public async Task A_limit_that_is_no_positive_number_is_an_error(string property, string value)
    {
        var result = await new TestProject().WithFile("R.sst", Definitions.Appending('r')).WithProperty(property, value).BuildAsync();

        result.AssertOnly("TGEN003", "", property, $"'{value}'");
    }

    private static TestProject WithExamples() =>
        Repository.ExampleNames.Aggregate(new TestProject(), (project, name) => project.WithFile(name + ".sst", Repository.Example(name)));
}
