using System.Reflection;
using System.Text;

namespace TransducerGen.Analyzers.Tests;

public class FileTests
{
    /// <summary>The attribute is in <c>Code/Host.cs</c>, and the first of the files is the one it must find.</summary>
    [Theory]
    [InlineData("R.sst", "Code/R.sst", "R.sst", "Other/R.sst")]
    [InlineData("R.sst", "R.sst", "Other/R.sst")]
    [InlineData("R.sst", "Deep/Down/R.sst", "Deep/OtherR.sst")]
    [InlineData(@"Down\R.sst", "Deep/Down/R.sst", "Deep/Up/R.sst")]
    [InlineData("./Sub//R.sst", "Code/Sub/R.sst", "Sub/R.sst")]
    [InlineData("../R.sst", "R.sst", "Code/R.sst")]
    [InlineData("../common/R.sst", "/app/../common/R.sst", "R.sst")]
    [InlineData("/else:where/R.sst", "/else:where/R.sst", "R.sst")]
    [InlineData("rules/r.SST", "Rules/R.sst")]
    [InlineData("r.sst", "r.sst", "Code/R.sst")]
    [InlineData("not an-identifier.sst", "not an-identifier.sst")]
    public async Task A_file_is_found_beside_the_code_then_in_the_project_then_by_its_ending(string named, params string[] files)
    {
        var project = new TestProject().WithSource("Code/Host.cs", $"[Sst(File = @\"{named}\")] partial class A;");

        var result = await WithNumberedFiles(project, files).BuildAsync();

        Assert.Equal("x0", result.Transform("A", "x"));
        Assert.Equal(files.Length, result.TypeNamed("A").Assembly.GetTypes().Count(IsHost));
    }

    [Theory]
    [InlineData("Plain.sst", "App.Plain")]
    [InlineData("Rules/Csv/Columns.SST", "App.Rules.Csv.Columns")]
    [InlineData("my rules/2024/a:b/v1.x/class/slug.sst", "App.my_rules._2024.a_b.v1.x.class.slug")]
    [InlineData("A/../B/./int.sst", "App.B.int")]
    [InlineData("/app/../outside/Far.sst", "App.Far")]
    [InlineData("/application/Far.sst", "App.Far")]
    public async Task A_file_that_no_attribute_names_becomes_an_internal_static_class(string path, string type)
    {
        var result = await WithNumberedFiles(new(), path).BuildAsync();

        Assert.Equal("x0", result.Transform(type, "x"));
        Assert.True(result.TypeNamed(type) is { IsAbstract: true, IsSealed: true, IsPublic: false });
    }

    [Fact]
    public async Task A_part_written_by_the_user_can_make_the_class_public()
    {
        var result = await WithNumberedFiles(TestProject.Of("namespace App; public static partial class R;"), "R.sst").BuildAsync();

        Assert.True(result.TypeNamed("App.R").IsPublic);
        Assert.Equal("x0", result.Transform("App.R", "x"));
    }

    [Fact]
    public async Task A_linked_file_stands_where_its_link_is()
    {
        var result = await TestProject.Of("[Sst(File = \"Rules/Q.sst\")] partial class A;")
            .WithFile("/common/Q.sst", Definitions.Appending('q'), link: @"Rules\Q.sst")
            .WithFile("/common/R.sst", Definitions.Appending('r'), link: @"Rules\R.sst")
            .BuildAsync();

        Assert.Equal(("q", "r"), (result.Transform("A", ""), result.Transform("App.Rules.R", "")));
    }

    [Fact]
    public async Task Windows_paths_are_understood()
    {
        var project = new TestProject
        {
            Sources = [(@"C:\app\Code\Host.cs", "[TransducerGen.Sst(File = \"R.sst\")] partial class A;")],
            Files = [new(@"C:\app\Code\R.sst", Definitions.Appending('0')), new(@"C:\app\Rules\R.sst", Definitions.Appending('1'))],
        };

        var result = await project.WithProperty("_TransducerGenProjectDir", @"C:\app").BuildAsync();

        Assert.Equal(("0", "1"), (result.Transform("A", ""), result.Transform("App.Rules.R", "")));
    }

    [Fact]
    public async Task The_same_name_in_two_folders_gives_two_classes()
    {
        var result = await WithNumberedFiles(new(), "A/R.sst", "B/R.sst").BuildAsync();

        Assert.Equal(("0", "1"), (result.Transform("App.A.R", ""), result.Transform("App.B.R", "")));
    }

    [Fact]
    public async Task A_file_listed_twice_gives_one_class()
    {
        var result = await WithNumberedFiles(new(), "R.sst", "R.sst", "A/../R.sst").BuildAsync();

        Assert.Equal("0", result.Transform("App.R", ""));
    }

    [Theory]
    [InlineData("csv-columns.sst", "not a C# identifier")]
    [InlineData(".sst", "not a C# identifier")]
    [InlineData("Transform.sst", "generated method")]
    [InlineData("a_b/R.sst", "'a-b/R.sst' already becomes 'App.a_b.R'")]
    [InlineData("a_b.sst", "namespace")]
    [InlineData("Taken.sst", "already has a definition")]
    public async Task A_file_that_cannot_become_a_class_is_an_error(string path, string words)
    {
        var project = TestProject.Of($"namespace App; {Definitions.Attribute('!')} partial class Taken;");

        var result = await WithNumberedFiles(project, path, "a-b/R.sst").BuildAsync();

        Assert.Equal($"{TestProject.Folder}/{path}", result.AssertOnly("TGEN003", "", words).Location.GetLineSpan().Path);
    }

    [Theory]
    [InlineData("Colums.sst", "nearest are 'Columns.sst'")]
    [InlineData("", "not among")]
    [InlineData("R.sst", "'A/R.sst', 'B/R.sst'")]
    public async Task A_missing_or_ambiguous_file_is_an_error_that_lists_the_candidates(string named, string words)
    {
        var host = TestProject.Of(
            $"namespace App; [Sst(File = \"{named}\")] partial class Columns {{ string Call() => Transform(\"\"); }}");
        var project = WithNumberedFiles(host, "B/R.sst", "A/R.sst", "Columns.sst");

        (await project.BuildAsync()).AssertOnly("TGEN004", $"\"{named}\"", words);
        (await project.WithoutAnalyzers().BuildAsync()).AssertOnly("TGEN004", $"\"{named}\"", words);
    }

    [Theory]
    [InlineData(null, "cannot be read")]
    [InlineData("state S { 'é'; end -> accept }", "iso-8859-1")]
    public async Task A_file_that_is_unreadable_or_in_a_code_page_is_an_error(string? text, string words)
    {
        var project = TestProject.Of("class User { string Call() => App.R.Transform(\"\"); }")
            .WithFile("R.sst", text, encoding: Encoding.Latin1);

        (await project.BuildAsync()).AssertOnly("TGEN004", "", words);
        (await project.WithoutAnalyzers().BuildAsync()).AssertOnly("TGEN004", "", words);
    }

    [Theory]
    [InlineData("\0\0\0\0CERT\u0004\0\0\0\u0001\0\0\0\u0010\0\0\0")]
    [InlineData("\0\u000C\u0005key1\u0001\0\0\0\0\0\0\0value")]
    [InlineData("SQLite format 3\0\u0010\0\u0001\u0001\0@  \0\0\0\u0002")]
    public async Task A_binary_file_is_passed_over_unless_an_attribute_names_it(string content)
    {
        var project = new TestProject().WithFile("db/000012.sst", content);

        Assert.Empty((await project.BuildAsync()).Diagnostics);
        var named = await project.WithSource("Host.cs", "[Sst(File = \"000012.sst\")] partial class A;").BuildAsync();
        named.AssertOnly("TGEN004", "\"000012.sst\"", "binary");
    }

    [Theory]
    [InlineData("// \0\u0001\nstate S { end { emit 'x' } -> accept }")]
    [InlineData("\n state S { '\u0001'; end { emit 'x' } -> accept }")]
    public async Task A_definition_with_control_characters_is_not_taken_for_binary(string text) =>
        Assert.Equal("x", (await new TestProject().WithFile("R.sst", text).BuildAsync()).Transform("App.R", ""));

    [Fact]
    public async Task Other_additional_files_are_ignored()
    {
        var result = await new TestProject().WithFile("Notes.txt", "not a definition").BuildAsync();

        Assert.Empty(result.Diagnostics);
    }

    private static bool IsHost(Type type) =>
        type.Namespace != "TransducerGen.Generated"
            && type.GetMethod("GetMaxOutputLength", BindingFlags.Public | BindingFlags.Static) is not null;

    private static TestProject WithNumberedFiles(TestProject project, params string[] paths) =>
        paths.Index().Aggregate(project, (sum, file) => sum.WithFile(file.Item, Definitions.Appending((char)('0' + file.Index))));
}
