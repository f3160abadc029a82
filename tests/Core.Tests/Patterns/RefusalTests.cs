using System.Text.RegularExpressions;
using TransducerGen.Core.Definitions;
using TransducerGen.Core.Patterns;
using static TransducerGen.Core.Tests.Patterns.Rewrites;

namespace TransducerGen.Core.Tests.Patterns;

public class RefusalTests
{
    // The range of the finding is marked with « and ».
    [Theory]
    [InlineData(@"(a+)«\1»", "", "TGEN030", "group 1, which has a repetition with no upper count")]
    [InlineData(@"(?<n>\w)«\k<n>»b", "", "TGEN030", "group 'n', which allows more than 1,000 different texts")]
    [InlineData(@"«\12»(?<12>[a-z]{3})", "", "TGEN030", "1,000 different texts")]
    [InlineData(@"(a|b«\1»)+", "", "TGEN030", "a reference to itself")]
    [InlineData(@"(a)«\2»", "", "TGEN001", "does not have")]
    [InlineData(@"(a)(?«(2)»b)", "", "TGEN001", "does not have")]
    [InlineData("(?<o>a)«(?<c-»o>b)", "", "TGEN030", "Balancing")]
    [InlineData("(?«(?-i:»a))b", "", "TGEN001", "no options")]
    [InlineData("(?(?=a)a|«(?i)»b)", "", "TGEN001", "no options")]
    [InlineData("(?(a)«(?i)»a)", "", "TGEN001", "no options")]
    [InlineData(@"«\k<»", "", "TGEN001", "angle brackets")]
    [InlineData("a«(?»(b)c|d|e)", "", "TGEN001", "two branches")]
    [InlineData(@"(?<=«\G»a*)b", "", "TGEN030", "no upper length")]
    [InlineData("a(?=«(?<n>».*))", "${n}", "TGEN010", "quadratically")]
    [InlineData("«((((a{9999}){9999}){9999}){9999}){9999}»", "", "TGEN006", "2^60")]
    [InlineData("a", "x«$`»", "TGEN010", "before the match")]
    [InlineData("a", "$$«$'»", "TGEN010", "after the match")]
    [InlineData("a", "«$_»x", "TGEN010", "whole input")]
    [InlineData("a«{10001}»", "", "TGEN006", "10,000")]
    [InlineData("«a.{30}b»", "", "TGEN006", "TransducerGenMaxStates")]
    [InlineData("«((a{1000}){1000}){1000}»", "", "TGEN006", "TransducerGenMaxStates")]
    [InlineData("a«(»b", "", "TGEN001", "never closed")]
    [InlineData("a«)»b", "", "TGEN001", "closes no group")]
    [InlineData("a«[»b", "", "TGEN001", "never closed")]
    [InlineData("a+«+»", "", "TGEN001", "to repeat")]
    [InlineData("a«{3,2}»", "", "TGEN001", "backwards")]
    [InlineData("[«z-a»]", "", "TGEN001", "backwards")]
    [InlineData(@"[«a-\d»]", "", "TGEN001", "one character")]
    [InlineData("[a-[b]«c»]", "", "TGEN001", "last part")]
    [InlineData(@"a«\q»", "", "TGEN001", "not an escape")]
    [InlineData(@"«\x»4", "", "TGEN001", "hexadecimal")]
    [InlineData(@"«\p{Letter}»", "", "TGEN001", "category or block")]
    [InlineData("(?«P»<n>a)", "", "TGEN001", "kind of group")]
    [InlineData("(?<n« »>a)", "", "TGEN001", "name")]
    [InlineData("a", "$«99999999999»", "TGEN001", "too large")]
    public void A_fault_is_reported_where_it_stands(string pattern, string replacement, string id, string saying)
    {
        var marked = pattern + "\n" + replacement;
        var result = CompileSmall(Rule(Unmarked(pattern), Unmarked(replacement)));

        var finding = Assert.Single(result.Findings);
        Assert.Null(result.Machine);
        Assert.Equal((id, marked), (finding.Id, Unmarked(marked).Insert(finding.Range.End, "»").Insert(finding.Range.Start, "«")));
        Assert.Contains(saying, finding.Message, StringComparison.Ordinal);

        static string Unmarked(string text) => string.Concat(text.Split('«', '»'));
    }

    [Theory]
    [InlineData(RegexOptions.RightToLeft, "RightToLeft")]
    [InlineData(RegexOptions.ECMAScript | RegexOptions.Singleline, "ECMAScript")]
    [InlineData((RegexOptions)0x4000, "0x4000")]
    public void Other_options_are_refused(RegexOptions options, string named)
    {
        var finding = Assert.Single(Compile(Rule("a", "", options | RegexOptions.Multiline)).Findings);
        Assert.Equal("TGEN030", finding.Id);
        Assert.Contains(named, finding.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_range_follows_the_escapes_of_the_string() =>
        Assert.Equal(
            new(13, 3), Assert.Single(Compile(Rule("", "") with { Pattern = new LocatedText(@"a\1", [12, 13, 15, 16]) }).Findings).Range);

    [Fact]
    public void Each_faulty_rule_is_reported() =>
        Assert.Equal(["TGEN001", "TGEN010"], Compile(Rule("(", ""), Rule("a", ""), Rule("b", "$_")).Findings.Select(finding => finding.Id));

    [Fact]
    public void A_rule_that_never_applies_gets_a_warning()
    {
        const string Text = """rewrite; replace "a" with "1"; replace "ab+" with "2"; replace "b" with "3"; test "ab" => "13" """;
        var finding = Assert.Single(Check(new SstSource(Text)).Findings);
        Assert.Equal(
            (FindingKind.Unused, "replace \"ab+\" with \"2\""), (finding.Kind, Text.Substring(finding.Range.Start, finding.Range.Length)));
    }

    [Theory]
    [InlineData("(", ")*")]
    [InlineData("(b|^c", ")")]
    [InlineData("(?=b|c?", ")+")]
    [InlineData("(?<!b|c?", ")")]
    [InlineData("[a-z-", "]")]
    public void Nesting_is_100_deep_at_most_and_fits_a_small_stack(string opening, string closing)
    {
        RewriteResult[] results = [];
        var thread = new Thread(() => results = [Nested(100), Nested(101), Nested(100_000)], maxStackSize: 512 * 1024);
        thread.Start();
        thread.Join();

        Assert.NotNull(results[0].Machine);
        Assert.All(results[1..], result =>
            Assert.Equal((FindingKind.Limit, 100 * opening.Length), (Assert.Single(result.Findings).Kind, result.Findings[0].Range.Start)));

        RewriteResult Nested(int depth) =>
            Compile(Rule(string.Concat([.. Enumerable.Repeat(opening, depth), "a", .. Enumerable.Repeat(closing, depth)]), "$1"));
    }

    [Fact]
    public void Thousands_of_open_lookaheads_pass_a_limit_and_not_the_stack() =>
        Assert.Equal("TGEN006", Assert.Single(Compile(Rule(string.Concat(Enumerable.Repeat("(?=.a)", 5_000)), "")).Findings).Id);

    [Fact]
    public void Cancellation_is_passed_on() =>
        Assert.Throws<OperationCanceledException>(
            () => RewriteCompiler.Lower(Compile(Rule("a", "")).Rules!, Limits.Default, new CancellationToken(canceled: true)));
}
