using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.Text;
using TransducerGen.CodeFixes;

namespace TransducerGen.Analyzers.Tests;

public class CodeFixTests
{
    private const string Periodic = Definitions.Periodic;

    [Theory]
    [InlineData("[Host] public static class A;", "[Host] public static partial class A;")]
    [InlineData("[Host]\n// Note\nrecord struct A;", "[Host]\n// Note\npartial record struct A;")]
    [InlineData("ref struct Outer { [Host] partial class A; }", "ref partial struct Outer { [Host] partial class A; }")]
    public Task Partial_is_added(string before, string after) =>
        AssertFixAsync(new AddPartialFix(), "Add 'partial'", WithAttribute(before), WithAttribute(after));

    [Theory]
    [InlineData("\"state Main { any -> Mian; end -> accept }\"", "Mian")]
    [InlineData("\"state Main {\\n any -> M\\u0069an; end -> accept }\"", "M\\u0069an")]
    [InlineData("@\"state Main { any { emit \"\"a\"\" } -> Mian; end -> accept }\"", "Mian")]
    [InlineData("\"\"\"\n  state Main {\n    any -> Mian\n    end -> accept\n  }\n  \"\"\"", "Mian")]
    public Task A_misspelt_name_is_corrected(string literal, string misspelt) =>
        AssertFixAsync(
            new DefinitionFix(), "Change to 'Main'", Host(literal), Host(literal.Replace(misspelt, "Main", StringComparison.Ordinal)));

    [Theory]
    [InlineData($"\"{Periodic}\"", $"\"{Periodic}; allow periodic\"")]
    [InlineData($"\"{Periodic} // Note\"", $"\"{Periodic} // Note\\nallow periodic\"")]
    [InlineData($"\"sst; {Periodic}\" + \"\\n\"", $"\"sst; {Periodic}\" + \"\\n; allow periodic\"")]
    [InlineData($"\"\"\"{Periodic}\"\"\"", $"\"\"\"{Periodic}; allow periodic\"\"\"")]
    [InlineData($"@\"\n  {Periodic}\"", $"@\"\n  {Periodic}\n  allow periodic\"")]
    [InlineData($"\"\"\"\r\n\t{Periodic}\r\n\t\"\"\"", $"\"\"\"\r\n\t{Periodic}\r\n\tallow periodic\r\n\t\"\"\"")]
    [InlineData($"\"function F {{ {Periodic} }}; then F\"", $"\"function F {{ allow periodic; {Periodic} }}; then F\"")]
    [InlineData($"\"{Periodic}; then {Periodic}; allow periodic\"", $"\"allow periodic; {Periodic}; then {Periodic}; allow periodic\"")]
    public Task Allow_periodic_is_added(string before, string after) =>
        AssertFixAsync(new DefinitionFix(), "Add 'allow periodic'", Host(before), Host(after));

    [Theory]
    [InlineData($"[Sst(\"\"\"{Periodic} // Note\"\"\")] partial class A;")]
    [InlineData("[Sst(\"state Main { any -> Mi\" + \"an; end -> accept }\")] partial class A;")]
    [InlineData("[Sst(\"state Main { end -> accept }\")] file partial class A;")]
    public async Task No_fix_is_offered_where_none_would_be_right(string source)
    {
        Assert.Empty(await FixesAsync(new DefinitionFix(), source));
        Assert.Empty(await FixesAsync(new AddPartialFix(), source));
    }

    [Theory]
    [InlineData("""[SstReplace(@"\p{Cs}", ""«, Characters = SstCharacters.CodeUnits»)] partial class A;""")]
    [InlineData("""
        [SstReplace(P, "", Backend = SstBackend.Auto«, Characters = SstCharacters.CodeUnits»)]
        partial class A { const string P = @"\p{C}"; }
        """)]
    [InlineData(
        """[Sst("rewrite; replace \"a\"« codeunits »with \"b\"; " + "replace @\"\\p{Cs}\"« codeunits» with \"\"")] partial class A;""")]
    public async Task Either_reading_is_chosen(string marked)
    {
        var fixes = await FixesAsync(new ReadingFix(), string.Concat(marked.Split('«', '»').Where((_, index) => index % 2 == 0)));

        var units = TestProject.Of(string.Concat(marked.Split('«', '»')));
        var points = units.Sources[0].Text.Replace("Units", "Points", StringComparison.Ordinal)
            .Replace("units", "points", StringComparison.Ordinal);
        Assert.Equal([units.Sources[0].Text, points], fixes.Select(fix => fix.Text));
        Assert.Empty((await units.BuildAsync()).Diagnostics);
    }

    [Fact]
    public async Task A_reading_is_chosen_in_a_file()
    {
        const string Text = """rewrite; replace @"\p{Cs}" with "" """;
        using var workspace = new AdhocWorkspace();
        var file = workspace.AddProject("App", LanguageNames.CSharp)
            .AddAdditionalDocument("R.sst", SourceText.From(Text), filePath: "/app/R.sst");
        var diagnostic = Assert.Single((await new TestProject().WithFile("R.sst", Text).BuildAsync()).Diagnostics);
        List<CodeAction> actions = [];
        await new ReadingFix().RegisterCodeFixesAsync(new(file, diagnostic, (action, _) => actions.Add(action), default));

        var operations = await actions[0].GetOperationsAsync(TestContext.Current.CancellationToken);
        var change = Assert.IsType<ApplyChangesOperation>(Assert.Single(operations));
        var mended = await change.ChangedSolution.GetAdditionalDocument(file.Id)!.GetTextAsync(TestContext.Current.CancellationToken);
        Assert.Equal("""rewrite; replace @"\p{Cs}" codeunits with "" """, mended.ToString());
    }

    private static string Host(string argument) => $"[Sst({argument})] partial class A;";

    private static string WithAttribute(string source) => source.Replace("[Host]", Definitions.Attribute('!'), StringComparison.Ordinal);

    private static async Task AssertFixAsync(CodeFixProvider provider, string title, string before, string after)
    {
        var mended = TestProject.Of(after);

        Assert.Equal((title, mended.Sources[0].Text), Assert.Single(await FixesAsync(provider, before)));
        Assert.Empty((await mended.BuildAsync()).Diagnostics);
    }

    private static async Task<List<(string Title, string Text)>> FixesAsync(CodeFixProvider provider, string source)
    {
        using var workspace = new AdhocWorkspace();
        var project = TestProject.Of(source);
        var (path, text) = project.Sources[0];
        var document = workspace.AddProject(project.Name, LanguageNames.CSharp).AddMetadataReferences(project.References)
            .AddDocument(path, SourceText.From(text), filePath: path);
        var diagnostic = Assert.Single((await project.BuildAsync()).Diagnostics);
        List<CodeAction> actions = [];
        if (provider.FixableDiagnosticIds.Contains(diagnostic.Id))
        {
            await provider.RegisterCodeFixesAsync(new(document, diagnostic, (action, _) => actions.Add(action), default));
        }

        List<(string, string)> fixes = [];
        foreach (var action in actions)
        {
            var change = Assert.IsType<ApplyChangesOperation>(Assert.Single(await action.GetOperationsAsync(default)));
            fixes.Add((action.Title, (await change.ChangedSolution.GetDocument(document.Id)!.GetTextAsync()).ToString()));
        }

        return fixes;
    }
}
