using System.Text.RegularExpressions;
using TransducerGen.Core.Machines;
using TransducerGen.Core.Patterns;
using static TransducerGen.Core.Tests.Patterns.Rewrites;

namespace TransducerGen.Core.Tests.Patterns;

public class SemanticsTests
{
    private const string Sample = """
          The Holmes file:  a   parseXMLValue, Doe, Jane said "hi" & left &amp; _so_ café
        <a href="x.y">z</a><br /><!-- no --><SCRIPT>1</script> https://example.com/?q=1&Token=abc j.doe@example.com
        2024-03-09 3/9/2024 10:20:30 192.168.0.17 4111 1111-1111 1234 (555) 010-9999 1234567.891 0F8FAD5B-D9CB-469F-A165-70867728950E
        """ + " \r\n\r\n\n\tend ";

    [Fact]
    public void Everyday_patterns_change_a_sample_as_Regex_does() => Assert.All(EverydayPatterns.All, everyday =>
    {
        var rule = Rule(everyday.Pattern, everyday.Replacement, everyday.Options);
        var expected = RegexOracle.RegexOf(rule).Replace(Sample, everyday.Replacement);
        Assert.NotEqual(Sample, expected);
        Assert.Equal(expected, MachineOf(rule).Run(Sample));
    });

    [Theory]
    [InlineData("a*", "<$&>", "baac")]
    [InlineData("(a|)*b", "<$1>", "aab b")]
    [InlineData("(|a)+?b", "<$1>", "aab b")]
    [InlineData("(?:(a)|b)*", "<$1>", "ab ba")]
    [InlineData("(?:a{2,4}){1,2}", "<$&>", "aaaaa")]
    [InlineData("(a{2,4}){1,2}", "<$&>", "aaaaa")]
    [InlineData("(?<n>a)(b)(?<5>c)(?<m>d)(e)", "$1$2$3$4$5|$+|$6|${m}|${q}|$", "abcde")]
    [InlineData("(?<n>a(?<n>b)c)", "${n}", "abc")]
    [InlineData(@"$|x\Z", "!", "x\nx\n")]
    [InlineData(@"\b", "|", "a\u200Db \u0301 \u0903")]
    [InlineData("(?i)k|i", "-", "kK\u212A iI\u0130\u0131")]
    [InlineData("(?x) a + ? # comment\n [ ] (?#c) b{ 1}", "-", "aa b{1}")]
    [InlineData(@"\101\x41\u0041\cJ\0\18[\b\1]", "-", "AAA\n\0\u00018\b")]
    [InlineData("(?<=(?=ab)a)b|(?=(?<!b)c).", "-", "ab bc c")]
    [InlineData(@"(\d)(?=(\d{3})+$)", "$1,", "1234567")]
    public void Corners_agree_with_compiled_Regex(string pattern, string replacement, string input) => Assert.Equal(
        Regex.Replace(input, pattern, replacement, RegexOptions.Compiled | RegexOptions.CultureInvariant),
        MachineOf(Rule(pattern, replacement)).Run(input));

    [Theory]
    [InlineData(@"-+\B", "--a", "<->-a")]
    [InlineData("b(?:a+|){2}", "b", "<b>")]
    [InlineData("b(a?)+?c", "bc", "<bc>")]
    [InlineData("(?:aa{1,3}){1,2}", "aaaaa", "<aaaa>a")]
    public void Where_Regex_departs_from_plain_backtracking_we_do_not(string pattern, string input, string expected) =>
        Assert.Equal(expected, MachineOf(Rule(pattern, "<$&>")).Run(input));

    [Theory]
    [InlineData(".", "a😀\uFFFD", "---")]
    [InlineData("", "😀", "-😀-")]
    [InlineData("😀{2}", "😀😀😀", "-😀")]
    [InlineData(@"\uD83D\uDE00+|\U0001F601", "😀😀 😁", "- -")]
    [InlineData(@"\w", "𝒜😀", "-😀")]
    [InlineData(@"\p{Cs}", "😀", "😀")]
    public void A_surrogate_pair_is_one_character(string pattern, string input, string expected) =>
        Assert.Equal(expected, MachineOf(Rule(pattern, "-")).Run(input));

    [Fact]
    public void Templates_change_the_case_of_groups_and_of_text()
    {
        Template[] templates =
        [
            Of("é${first}", CharacterFunction.Upper),
            Of("X${rest}", CharacterFunction.Lower),
            Of("=${first}", CharacterFunction.Identity),
        ];
        var rule = Rule(@"\b(?<first>\w)(?<rest>\w*)", "") with { Replacement = [.. templates] };
        Assert.Equal("ÉJxohn=j ÉÑxu=ñ", MachineOf(rule).Run("jOHN ñU"));

        static Template Of(string text, CharacterFunction function) => new(LocatedText.At(text, 0), function);
    }

    [Theory]
    [InlineData("(a+)+b", 'a')]
    [InlineData("a*b|a", '-')]
    public void Patterns_that_make_backtracking_slow_take_one_pass(string pattern, char each) =>
        Assert.Equal(new string(each, 200_000), MachineOf(Rule(pattern, "-")).Run(new string('a', 200_000)));

    [Fact]
    public void Options_that_change_no_result_are_accepted() =>
        Assert.Equal(
            "-", MachineOf(Rule("a", "-", RegexOptions.Compiled | RegexOptions.CultureInvariant | RegexOptions.NonBacktracking)).Run("a"));
}
