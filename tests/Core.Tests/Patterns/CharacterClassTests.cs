using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using TransducerGen.Core.Patterns.Parsing;
using TransducerGen.Core.Unicode;

namespace TransducerGen.Core.Tests.Patterns;

public class CharacterClassTests
{
    private static readonly string BasicPlane = new([.. Enumerable.Range(0, 0x10000).Select(c => (char)c)]);

    [Theory]
    [InlineData(@"[\w]")]
    [InlineData(@"[\d\s]")]
    [InlineData(@"[^\W\d]")]
    [InlineData(@"[\p{Lu}]")]
    [InlineData(@"[\P{Ll}]")]
    [InlineData(@"[\p{P}\p{Sc}\p{C}]")]
    [InlineData(@"[\p{IsGreek}\p{IsLatin-1Supplement}]")]
    [InlineData(@"[\P{IsBasicLatin}]")]
    [InlineData(@"[^a-z-[\d-[5]]]")]
    [InlineData(@"[\w-[k-s]]")]
    [InlineData(@"[]a-]")]
    [InlineData(@"[\d-x\--/]")]
    [InlineData(@"[[:alpha:]")]
    [InlineData(@"[\uD800-\uDBFF\uDC00-\uDFFF]")]
    public void A_class_has_the_members_that_Regex_gives_it(string text) => Assert.All([false, true], ignoreCase =>
    {
        var options = RegexOptions.CultureInvariant | (ignoreCase ? RegexOptions.IgnoreCase : RegexOptions.None);
        var result = CharacterClassParser.Parse($"x {text} y", 2, ignoreCase);

        Assert.Equal(2 + text.Length, result.End);
        Assert.Equal(MatchedBy(new(text + "+", options)), result.Set!.Intersect(CodePointSet.Range(0, 0xFFFF)));
    });

    [Theory]
    [InlineData("[😀-😂]")]
    [InlineData(@"[\U0001F600-\U0001F602]")]
    [InlineData(@"[\uD83D\uDE00-\uD83D\uDE02]")]
    public void A_surrogate_pair_is_one_member(string text) =>
        Assert.Equal(CodePointSet.Range(0x1F600, 0x1F602), CharacterClassParser.Parse(text, 0).Set);

    [Fact]
    public void An_error_is_located_in_the_whole_text() =>
        Assert.Equal(new(4, 10), CharacterClassParser.Parse(@"ab [\U00110000]", 3).Error!.Range);

    [Fact]
    public void The_categories_are_those_of_the_runtime() =>
        Assert.DoesNotContain(CodePointSet.All.CodePoints, c => !UnicodeTables.Category(CharUnicodeInfo.GetUnicodeCategory(c)).Contains(c));

    // Outside invariant globalization mode the runtime asks the machine's ICU, which may know fewer or more letters, and takes U+017F to S.
    [Fact]
    public void Case_mappings_are_those_of_the_runtime_for_long_established_letters() => Assert.All(
        CodePointSet.FromRanges([new(0, 0x17E), new(0x370, 0x52F), new(0x1E00, 0x1FFF), new(0x10400, 0x1044F)])
            .CodePoints.Select(c => new Rune(c)),
        rune => Assert.Equal(
            (Rune.ToUpperInvariant(rune).Value, Rune.ToLowerInvariant(rune).Value),
            (UnicodeTables.ToUpper(rune.Value), UnicodeTables.ToLower(rune.Value))));

    [Fact]
    public void Case_equivalents_are_those_of_Regex()
    {
        // Two characters differ in some bit, so a wrong or a missing pair shows in one of these sets.
        foreach (var (bit, value) in Enumerable.Range(0, 32).Select(i => (i / 2, i % 2)))
        {
            var set = CodePointSet.FromCodePoints(
                Enumerable.Range(0, 0x10000).Where(c => ((c >> bit) & 1) == value && (char.IsLetter((char)c) || char.IsSymbol((char)c))));
            var members = string.Concat(set.Ranges.Select(range => $@"\u{range.First:X4}-\u{range.Last:X4}"));
            Assert.Equal(
                MatchedBy(new($"[{members}]+", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)),
                UnicodeTables.WithCaseEquivalents(set));
        }
    }

    [Fact]
    public void Word_boundaries_are_those_of_Regex() =>
        Assert.DoesNotContain(BasicPlane, c => Regex.IsMatch([c], @"\b") != UnicodeTables.BoundaryWord.Contains(c));

    private static CodePointSet MatchedBy(Regex runs) =>
        CodePointSet.FromRanges(runs.Matches(BasicPlane).Select(run => new CodePointRange(run.Index, run.Index + run.Length - 1)));
}
