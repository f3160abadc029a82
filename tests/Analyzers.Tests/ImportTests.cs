using System.Text;

namespace TransducerGen.Analyzers.Tests;

/// <summary>Tables and functions that come from a project's files.</summary>
public class ImportTests
{
    private const string UsesTable = "table T from \"t.tsv\"; replace T; test \"é\" => \"e\"";

    [Fact]
    public async Task A_file_is_found_beside_the_definition_and_then_in_the_project()
    {
        var project = TestProject.Of("""[Sst("function F from \"my-rules.sst\"; then F; test \"é\" => \"e\"")] partial class A;""")
            .WithFile("Rules/my-rules.sst", UsesTable)
            .WithFile("Rules/t.tsv", "é\te")
            .WithFile("t.tsv", "é\tx");

        Assert.Empty((await project.BuildAsync()).Diagnostics);
    }

    [Fact]
    public async Task A_file_that_the_project_lacks_gives_the_line_to_add() =>
        (await new TestProject().WithFile("Rules/R.sst", UsesTable).BuildAsync())
        .AssertOnly("TGEN004", "\"t.tsv\"", "<AdditionalFiles Include=\"Rules/t.tsv\" />");

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_fault_in_an_imported_file_is_reported_once_in_that_file(bool analyzersRun)
    {
        var project = new TestProject()
            .WithFile("Outer.sst", "function F from \"Inner.sst\"; then F")
            .WithFile("Inner.sst", UsesTable)
            .WithFile("t.tsv", "a\tb\né\te", encoding: Encoding.Latin1);

        var diagnostic = Assert.Single((await (analyzersRun ? project : project.WithoutAnalyzers()).BuildAsync()).Diagnostics);

        var place = diagnostic.Location.GetLineSpan();
        Assert.Equal(("TGEN004", "/app/t.tsv", 1), (diagnostic.Id, place.Path, place.StartLinePosition.Line));
    }

    [Fact]
    public void Editing_a_table_generates_the_code_anew()
    {
        var project = new TestProject().WithFile("R.sst", "table T from \"t.tsv\"; replace T").WithFile("t.tsv", "a\tb");
        var (compilation, cancellation) = (project.CreateCompilation(), TestContext.Current.CancellationToken);
        var before = project.CreateDriver().RunGenerators(compilation, cancellation);

        var after = before.ReplaceAdditionalText(project.Files[1], project.WithFile("t.tsv", "a\tc").Files[2])
            .RunGenerators(compilation, cancellation);

        Assert.NotEqual(before.GetRunResult().GeneratedTrees.Single().ToString(), after.GetRunResult().GeneratedTrees.Single().ToString());
    }
}
