namespace TransducerGen.Analyzers.Tests;

public class AttributeTests
{
    private const string HostWithCall = " partial class A { string Call() => Transform(\"x\"); }";

    [Theory]
    [InlineData("""[SstReplace(@"\s+", " ")]""", "a \t B", "a B")]
    [InlineData("""[SstReplace("b", "<$&>", System.Text.RegularExpressions.RegexOptions.IgnoreCase)]""", "aB", "a<B>")]
    [InlineData("""[SstReplace(replacement: "b", pattern: "a", Backend = SstBackend.Copyless)]""", "ab", "bb")]
    [InlineData("""[Sst("state S { any { emit it it }; " + "end -> accept }", Backend = SstBackend.TwoWay)]""", "ab", "aabb")]
    [InlineData("""[global::TransducerGen.SstAttribute(definition: $"state {nameof(A)} {{ any; end -> accept }}")]""", "ab", "")]
    public async Task The_arguments_reach_the_transducer(string attribute, string input, string expected)
    {
        var result = await TestProject.Of(attribute + HostWithCall).BuildAsync();

        Assert.Equal(expected, result.Transform("A", input));
    }

    [Theory]
    [InlineData("[Sst]", "Sst", "needs a definition")]
    [InlineData("[Sst(null)]", "Sst(null)", "needs a definition")]
    [InlineData("[Sst(File = null)]", "Sst(File = null)", "needs a definition")]
    [InlineData("""[Sst("state S { end -> accept }", File = "A.sst")]""", "\"A.sst\"", "both")]
    [InlineData("""[Sst("A.sst")]""", "\"A.sst\"", "File = \"A.sst\"")]
    [InlineData("""[Sst(File = "A.sst", Backend = (SstBackend)7)]""", "(SstBackend)7", "SstBackend.Auto")]
    [InlineData("""[SstReplace("a", null)]""", """SstReplace("a", null)""", "null")]
    [InlineData("""[Sst(File = "A.sst"), SstReplace("a", "b")]""", "SstReplace", "only one")]
    [InlineData("""[SstReplace("a", "b")] partial class A; [SstReplace("c", "d")]""", "SstReplace", "'rewrite'")]
    public async Task Unusable_arguments_give_one_error_and_leave_the_members(string attribute, string place, string words)
    {
        var project = TestProject.Of("namespace App; " + attribute + HostWithCall).WithFile("A.sst", Definitions.Appending('!'));

        (await project.BuildAsync()).AssertOnly("TGEN003", place, words);
        (await project.WithoutAnalyzers().BuildAsync()).AssertOnly("TGEN003", place, words);
    }

    [Theory]
    [InlineData("[Sst(Missing.Text)]")]
    [InlineData("[Sst(1, 2, 3)]")]
    [InlineData("[Sst(File = 1)]")]
    [InlineData("[Sst(File = new[] { \"a\" }, Backend = \"b\")]")]
    [InlineData("[SstReplace()]")]
    [InlineData("[SstReplace(\"a\", \"b\", )]")]
    [InlineData("[Sst(\"state \\u12 \\q\")]")]
    [InlineData("[Sst(\"\"\"\n  state\n    \"\"\")]")]
    [InlineData("class C { public const string X = Y, Y = X; } [Sst(C.X)]")]
    public async Task An_attribute_that_is_still_being_typed_is_an_error_and_no_crash(string attribute)
    {
        var result = await TestProject.Of(attribute + HostWithCall).BuildAsync();

        var ours = result.FromGenerator.Concat(result.FromAnalyzers).ToList();
        Assert.NotEmpty(ours);
        Assert.All(ours, diagnostic => Assert.StartsWith("TGEN", diagnostic.Id, StringComparison.Ordinal));
    }
}
