using TransducerGen.Core;
using TransducerGen.Generator.Diagnostics;

namespace TransducerGen.Analyzers.Tests;

public class DiagnosticTests
{
    private const string Copy = "state S { any { emit it }; end -> accept }";

    /// <summary>Each row is a definition, the text at fault, words of the message, and an edit that mends it.</summary>
    [Theory]
    [InlineData("TGEN001", "state S { any { emit it }; end => accept }", "=>", "->", "=>", "->")]
    [InlineData("TGEN002", Definitions.Misspelt, "Mian", "'Main'", "Mian", "Main")]
    [InlineData("TGEN004", "state S { '\uFFFD'; end -> accept }", "\uFFFD", "UTF-8", "\uFFFD", "é")]
    [InlineData("TGEN005", "test \"a\" => \"b\"; " + Copy, "test \"a\" => \"b\"", "\"b\"", "\"b\"", "\"a\"")]
    [InlineData("TGEN006", "rewrite; replace \"a{100000}\" with \"b\"", "{100000}", "limit", "100000", "10")]
    [InlineData(
        "TGEN010",
        "registers X; state S { any { X += it; emit X }; end -> accept }",
        "any { X += it; emit X }",
        "'X'",
        "emit X",
        "emit X; X = \"\"")]
    [InlineData(
        "TGEN011",
        "require copyless; registers X; state S { ',' { emit X X; X = \"\" }; any { X += it }; end -> accept }",
        "',' { emit X X; X = \"\" }",
        "'X'",
        "X X",
        "X")]
    [InlineData("TGEN012", Definitions.Periodic, "any -> Odd", "'Even'", "state Even", "allow periodic; state Even")]
    [InlineData("TGEN013", "require aperiodic; " + Definitions.Periodic, "any -> Odd", "'Even'", "any -> Even", "any")]
    [InlineData("TGEN015", "require total; state S { 'a'; end -> accept }", "S", "reject", "'a'", "any")]
    [InlineData("TGEN016", "require output never \"a\"; " + Copy, "require output never \"a\"", "the input \"a\"", "emit it", "")]
    [InlineData("TGEN017", "rewrite; replace \"aa\" with \"a\"; require idempotent", "require idempotent", "\"aaa\"", "aa", "a+")]
    [InlineData("TGEN020", Copy + "; state Lost { any }", "Lost", "'Lost'", "any { emit it }", "',' -> Lost; any")]
    [InlineData("TGEN021", "twoway; state S { 'a' stay; any; end -> accept }", "'a' stay", "\"a\"", "stay", "right")]
    [InlineData("TGEN022", "state S { any }", "S", "accept", "any", "any; end -> accept")]
    [InlineData("TGEN023", "rewrite; replace \"(?<year>a)\" with \"${yaer}\"", "${yaer}", "${year}", "yaer", "year")]
    [InlineData("TGEN030", "rewrite; replace @\"(a+)\\1\" with \"b\"", "\\1", "refers back", "\\1", "a")]
    [InlineData("TGEN031", "rewrite; replace @\"\\p{Cs}\" with \"\"", "\\p{Cs}", "codeunits", " with", " codeunits with")]
    public async Task A_fault_is_reported_where_it_is_and_not_once_it_is_mended(
        string id, string definition, string place, string words, string before, string after)
    {
        (await With(definition).BuildAsync()).AssertOnly(id, place, words);

        Assert.Empty((await With(definition.Replace(before, after, StringComparison.Ordinal)).BuildAsync()).Diagnostics);
    }

    [Fact]
    public async Task Aperiodicity_is_undecided_only_under_too_low_a_limit()
    {
        var project = With(Repository.Example("SwapName"));

        (await project.WithProperty("TransducerGenMaxMonoidSize", "2").BuildAsync())
            .AssertOnly("TGEN014", "InFamily", "TransducerGenMaxMonoidSize");
        Assert.Empty((await project.BuildAsync()).Diagnostics);
    }

    [Fact]
    public void Each_kind_of_finding_has_a_descriptor_with_its_severity_and_no_link_that_leads_nowhere()
    {
        Assert.Equal(Enum.GetValues<FindingKind>().Select(Descriptors.Of), Descriptors.All);
        Assert.All(Enum.GetValues<FindingKind>(), kind =>
        {
            var descriptor = Descriptors.Of(kind);
            Assert.Equal(Finding.SeverityOf(kind).ToString(), descriptor.DefaultSeverity.ToString());
            Assert.Equal(
                Finding.SeverityOf(kind) == Severity.Error, descriptor.CustomTags.Contains(WellKnownDiagnosticTags.NotConfigurable));
            Assert.Empty(descriptor.HelpLinkUri);
            Assert.Contains($"# {descriptor.Id}\n", File.ReadAllText(Repository.PathOf("docs/diagnostics.md")), StringComparison.Ordinal);
        });
    }

    [Fact]
    public async Task A_hidden_runtime_is_a_warning_only_in_a_project_with_a_transducer()
    {
        const string Hides = "_TransducerGenHidesRuntime";

        (await With(Copy).WithProperty(Hides, "true").BuildAsync()).AssertOnly("TGEN007", "", "Remove PrivateAssets");
        Assert.Empty((await TestProject.Of("class Plain;").WithProperty(Hides, "true").BuildAsync()).Diagnostics);
    }

    private static TestProject With(string definition) =>
        TestProject.Of("class User { string Call() => App.R.Transform(\"\"); }").WithFile("R.sst", definition);
}
