using TransducerGen.Core.Definitions;
using TransducerGen.Core.Patterns;
using static TransducerGen.Core.Tests.Patterns.Rewrites;

namespace TransducerGen.Core.Tests.Patterns;

public class WarningTests
{
    [Theory]
    [InlineData("(?<year>a)(?<day>b)", "x${yaer}", "${yaer}", "${year}")]
    [InlineData("(a)", "$1$2.", "$2", "$$2")]
    [InlineData("(a)", "$10", "$10", "${1}0")]
    [InlineData("a", "${name}", "${name}", "$${name}")]
    public void A_substitution_that_names_no_group_gets_a_warning(string pattern, string replacement, string culprit, string mend)
    {
        var source = new ReplaceSource(pattern, replacement, 0);
        var finding = Assert.Single(Check(source).Findings);
        Assert.Equal(
            ("TGEN023", culprit, mend),
            (finding.Id, source.Text.Substring(finding.Range.Start, finding.Range.Length), finding.Replacement));
        Assert.Contains(mend, finding.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_dollar_sign_that_looks_like_no_substitution_gets_none() =>
        Assert.Empty(Check(new ReplaceSource("a", "$$2 $ $x ${ ${a-b} ${} $", 0)).Findings);

    [Theory]
    [InlineData("a$b", true)]
    [InlineData("a^b", true)]
    [InlineData(@"a\bb", true)]
    [InlineData(@"[^\s\S]", true)]
    [InlineData("(?>a+)a", true)]
    [InlineData("(?=a)b", true)]
    [InlineData(@"\1(a)", true)]
    [InlineData(@"a$\n", false)]
    [InlineData(@"(?m)a$\n^b", false)]
    [InlineData("a$b|c", false)]
    [InlineData("(?<![^q])(?![^z])..", false)]
    public void A_pattern_that_can_never_match_gets_a_warning(string pattern, bool isWarned) =>
        Assert.Equal(isWarned ? ["TGEN020"] : [], Check(new ReplaceSource(pattern, "", 0)).Findings.Select(finding => finding.Id));

    [Fact]
    public void Each_case_that_speaks_of_surrogates_gets_a_warning_until_a_reading_is_chosen() =>
        Assert.All(PatternCase.All.Where(known => known.NeedsCodeUnits), known =>
        {
            var ids = Check(known.Source with { Reading = Reading.Unchosen }).Findings.Select(finding => finding.Id);
            Assert.Equal(known.Kind == "code units" ? ["TGEN031"] : [], ids);
            Assert.Empty(Check(known.Source with { Reading = Reading.CodePoints }).Findings);
        });

    [Fact]
    public void The_warning_about_surrogates_has_an_input_and_both_results()
    {
        var finding = Assert.Single(Check(new ReplaceSource(@"x|\p{Cs}", "", 0)).Findings);
        Assert.Equal(new TextRange(2, 6), finding.Range);
        Assert.Matches("\"a(.+)b\" gives \"a\\1b\", where Regex gives \"ab\"", finding.Message);
    }

    [Theory]
    [InlineData(@"[^\u0000-\uFFFF]")]
    [InlineData(@"\uD83D\uDE00|[😀😁]")]
    [InlineData(@"\W\P{L}.[^a]")]
    [InlineData(@"[\u0080-\U0010FFFF]")]
    [InlineData(@"[\uD800-\uDBFF](?![\uDC00-\uDFFF])")]
    public void A_pattern_that_is_meant_for_code_points_or_gives_the_same_gets_none(string pattern) =>
        Assert.Empty(Check(new ReplaceSource(pattern, "", 0)).Findings);

    [Theory]
    [InlineData("codeunits", "")]
    [InlineData("codepoints", "codeunits")]
    [InlineData("codeunits codepoints", "codepoints")]
    public void The_rules_of_a_stage_share_one_reading(string first, string second) => Assert.Equal(
        "TGEN001",
        Assert.Single(Check(new SstSource($"rewrite; replace \"a\" {first} with \"\"; replace \"b\" {second} with \"\"")).Findings).Id);
}
