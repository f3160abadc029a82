using System.Text;
using System.Text.RegularExpressions;
using TransducerGen.Core.Analysis.Lengths;
using TransducerGen.Core.Definitions;
using TransducerGen.Core.Definitions.Checks;
using TransducerGen.Core.Patterns;
using static TransducerGen.Core.Tests.Patterns.Rewrites;

namespace TransducerGen.Core.Tests.Patterns;

/// <summary>Patterns that are finite-state, but have a large one-pass machine or none.</summary>
public class FeatureTests
{
    public static TheoryData<int> Cases => [.. Enumerable.Range(0, PatternCase.All.Count)];

    [Theory]
    [MemberData(nameof(Cases))]
    public void A_hard_pattern_is_read_without_a_finding_and_gives_the_result_of_Regex(int index)
    {
        var known = PatternCase.All[index];
        var result = Check(known.Source);

        Assert.Empty(result.Findings);
        Assert.Equal(known.Expected, DefinitionInterpreter.Run(result.Definition!, known.Input).Output);
        Assert.Equal(
            Encoding.UTF8.GetBytes(known.Expected),
            DefinitionInterpreter.RunUtf8(result.Definition!, Encoding.UTF8.GetBytes(known.Input)).Output);
        if (known.Kind is not ("states" or "count" or "lookaround capture"))
        {
            Assert.Equal(known.Expected, result.Definition!.Rules!.LowerWithin(Limits.Default, Cancellation).Machine.Run(known.Input));
        }
    }

    [Theory]
    [InlineData(@"(?<=\G.{3})(?!$)", "-", 0, "abcdefghi")]
    [InlineData(@"\G", "-", 0, "ab")]
    [InlineData(@"(?:\G(?!^)|<)\w", "*", 0, "ab <cd ef")]
    [InlineData(@"([""'])(?:(?!\1).)*\1", "?", 0, @"a ""b'c"" 'd")]
    [InlineData(@"(?=(a|ab))\1b", "#", 0, "ab abb")]
    [InlineData(@"(?<=\1([ab]))c", "#", 0, "aac abc bbc")]
    [InlineData(@"(?<=a(?>a*))b", "#", 0, "aab")]
    [InlineData("(?<r>a)?(?(r)(?i)b|c)", "<$0>", 0, "aB ab c C")]
    [InlineData(@"(?(?=a)(a)|(b))(c)", "<$1,$2,$3>", 0, "ac bc")]
    [InlineData(@"(?<n>a)?(?(n)b|c)(?(m)m|.)", "#", 0, "abm cx ab")]
    [InlineData(@"(a)?\1b\10[^]", "$10$2", 256, "b0x aaba0y")]
    [InlineData(@"[\W]\b\q\477", "#", 257, "Kq'7 éQ'7")]
    public void A_corner_of_the_syntax_means_what_it_does_to_Regex(string pattern, string replacement, int options, string input)
    {
        var expected = Regex.Replace(input, pattern, replacement, (RegexOptions)options | RegexOptions.CultureInvariant);
        var result = Compile(Rule(pattern, replacement, (RegexOptions)options));
        Assert.Equal((expected, expected), (result.Rules!.Run(input), result.Machine!.Run(input)));
    }

    [Theory]
    [InlineData(@"(?=(\w\w))\w", true)]
    [InlineData(@"(?!(\w+))", true)]
    [InlineData(@"\b(?=(\w+))", true)]
    [InlineData(@"(?m)^(?=(.*))", true)]
    [InlineData(@"(?=(\w+))\w+", true)]
    [InlineData(@"(?<=(\w+)=)\d+", true)]
    [InlineData(@"<a(?=[^>]*href=""([^""]*)"")[^>]*>", true)]
    [InlineData(@"(?=(\w+))\w", false)]
    [InlineData(@"(?=(\w+)=)\w", false)]
    [InlineData(@"(?<=(\w+)=.*)\d", false)]
    [InlineData(@"(?=(\w+))\w+?", false)]
    public void A_capture_in_lookaround_is_refused_only_if_the_output_can_grow_quadratically(string pattern, bool isLinear) =>
        Assert.Equal(isLinear ? [] : ["TGEN010"], Check(new ReplaceSource(pattern, "$1", 0)).Findings.Select(finding => finding.Id));

    [Theory]
    [InlineData("<[^>]*>", false, true)]
    [InlineData("[^a-z]+", false, true)]
    [InlineData("(?m)^ +| +$", false, true)]
    [InlineData("\".*?\"", false, true)]
    [InlineData(@"\b\w+", false, false)]
    [InlineData("[^a-z]", true, false)]
    [InlineData("a*", true, false)]
    [InlineData("(.*)(.+)", true, false)]
    [InlineData(@"\B", true, false)]
    public void Code_units_are_read_only_where_that_can_change_a_result(string pattern, bool readsCodeUnits, bool readingsAgree)
    {
        var rule = Rule(pattern, "#");
        Assert.Equal(readsCodeUnits, RuleReader.Read([rule with { Reading = Reading.CodeUnits }], [], NewBudget())!.ReadsCodeUnits);
        Assert.Equal(readingsAgree, RuleReader.ReadingsAgree(rule, NewBudget()));
    }

    [Fact]
    public void In_UTF8_halves_side_by_side_are_one_character_and_one_alone_is_replaced()
    {
        var definition = Check(new ReplaceSource("(.)(.)(.)(.)", "$1$4$2", 0, Reading.CodeUnits)).Definition!;
        Assert.Equal("😁\uFFFD"u8.ToArray(), DefinitionInterpreter.RunUtf8(definition, "😀😁"u8.ToArray()).Output);
    }

    [Theory]
    [InlineData(@"\s+", " ", 1, 0)]
    [InlineData(@"(\d{4})-(\d\d)-(\d\d)", "$3/$2/$1", 1, 0)]
    [InlineData("&", "&amp;", 5, 0)]
    [InlineData(@"\w{3,}", "<$&$&>", 3, 0)]
    [InlineData("^", "> ", 3, 2)]
    public void The_bound_on_the_output_is_tight_for_everyday_rules(string pattern, string replacement, int perUnit, int constant) =>
        Assert.Equal(
            new OutputBound(perUnit, constant),
            Check(new ReplaceSource(pattern, replacement, 0)).Definition!.OutputBound(false, Cancellation));

    [Theory]
    [InlineData("(a+)+b.{30}c", 2_000)]
    [InlineData("(?=.*x)a", 3_000)]
    [InlineData("(?:a|b)*c", 50_000)]
    public void A_test_on_which_backtracking_takes_long_is_run(string pattern, int length)
    {
        var text = new string('a', length);
        var result =
            Check(new SstSource($"rewrite; replace \"{pattern}\" with \"\"; test \"{text}x\" => \"{(pattern[2] == '=' ? "" : text)}x\""));
        Assert.Empty(result.Findings);
    }

    [Fact]
    public void Ten_thousand_words_and_forty_rules_need_no_machine()
    {
        var words = string.Join("|", Enumerable.Range(0, 10_000).Select(number => $"w{number * 7919L % 1_000_003}x"));
        var rules = Enumerable.Range(0, 40).Select(number => $"replace \"k{number}=.{{0,30}}?;\" with \"*\"\n");
        var text =
            $"rewrite\nreplace @\"\\b(?:{words})\\b\" ignorecase with \"#\"\n{string.Concat(rules)}test \"W7919X k39=a;\" => \"# *\"";
        Assert.Empty(Check(new SstSource(text)).Findings);
    }

    [Fact]
    public void A_requirement_on_a_machine_that_is_too_large_names_the_limit_that_was_passed()
    {
        var source = new SstSource("rewrite; require copyless; replace \"a.{30}b\" with \"\"");
        var finding = Assert.Single(DefinitionChecker.Check(source, new(MaxStates: 100), Cancellation).Findings);
        Assert.Equal((FindingKind.Limit, new TextRange(9, 16)), (finding.Kind, finding.Range));
        Assert.Matches("limit of (100 states|500,000 steps of work)", finding.Message);
    }
}
