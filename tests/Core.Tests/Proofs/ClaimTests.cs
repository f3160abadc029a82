using TransducerGen.Core.Definitions;
using static TransducerGen.Core.Tests.Analysis.Checking;

namespace TransducerGen.Core.Tests.Proofs;

public class ClaimTests
{
    [Theory]
    [InlineData("""rewrite; replace @"\.\./" with ""; «require output never @"\.\./"»""", "TGEN016",
        """'require output never' fails: the input "..././" gives "../", which the pattern matches.""")]
    [InlineData("""rewrite; replace "[^a-z]" with ""; «require output matches "^[a-z]+$" multiline»""", "TGEN016",
        """'require output matches' fails: the input "" gives "", which the pattern does not match.""")]
    [InlineData("""rewrite; replace "k" with ""; replace "K" with ""; «require output never "k" ignorecase»""", "TGEN016",
        "'require output never' fails: the input \"\u212A\" gives \"\u212A\", which the pattern matches.")]
    [InlineData("""state S { any { emit hex(it) ' ' }; end -> accept }; «require output never "10FFFE"»""", "TGEN016",
        """'require output never' fails: the input "\U0010FFFE" gives "10FFFE ", which the pattern matches.""")]
    [InlineData("""state S { 'h' { emit "\uD83D" }; 'l' { emit "\uDE00" }; end -> accept }; «require output never "😀"»""", "TGEN016",
        """'require output never' fails: the input "hl" gives "😀", which the pattern matches.""")]
    [InlineData("""rewrite; replace "  " with " "; «require idempotent»""", "TGEN017",
        """'require idempotent' fails: the input "   " gives "  ", which then gives " ".""")]
    [InlineData("""state S { 'a' { emit 'b' }; end -> accept }; «require idempotent»""", "TGEN017",
        """'require idempotent' fails: the input "a" gives "b", which is then rejected.""")]
    [InlineData("""registers X; state S { any { X = it X }; end { emit X } -> accept }; «require idempotent»""", "TGEN017",
        """'require idempotent' fails: the input "ba" gives "ab", which then gives "ba".""")]
    [InlineData("""rewrite; replace "a" with ""; require output «always» "a" """, "TGEN001",
        "Expected 'matches' or 'never' after 'output', but found 'always'.")]
    public void A_false_claim_comes_with_an_input(string definition, string id, string message) => AssertFinding(definition, id, message);

    [Theory]
    [InlineData("""state S { any { emit upper(it) }; end -> accept }""", "idempotent")]
    [InlineData("""state S { any { emit lower(it) }; end -> accept }""", "output never \"[A-Z]\"")]
    [InlineData("""state S { any { emit percent(it) }; end -> accept }""", @"output matches @""\A(%[0-9A-F]{2})*\z""")]
    [InlineData("""state S { any { emit percent(it) }; end -> accept }""", "output never \"%ED%[AB]|%C[01]|%F[5-F]\"")]
    [InlineData("""rewrite; replace @"\s+" with " " """, @"output never @""\s\s""")]
    [InlineData("""rewrite; replace @"(\w+), (\w+)" with "$2 $1" """, @"output never @""^\w+, \w+$""")]
    [InlineData("""rewrite; replace "a" with "b" """, @"output never @""\p{Cs}""")]
    [InlineData("""rewrite; replace "a" with "b" """, @"output never ""a.{200}b""")]
    [InlineData("""twoway; state A { any; end left -> B }; state B { [^<] { emit it } left; '<' left; begin -> C }"""
        + "; state C { any; end -> accept }", "output never \"<\"")]
    public void A_true_claim_is_among_the_facts(string definition, string claim)
    {
        var result = Check($"{definition}\nrequire {claim}");
        Assert.Empty(result.Findings);
        Assert.Equal([claim], result.Facts.Proved);
    }

    [Fact]
    public void A_shortest_counterexample_can_be_far_beyond_brute_force()
    {
        var text = string.Concat(Enumerable.Repeat("ab", 24));
        var (left, right) = (Read($"rewrite; replace \"{text}\" with \"$0\""), Read("rewrite; replace \"(?:ab){23}(a)(b)\" with \"$2$1\""));
        Assert.Equal(new(text, text, "ba"), new DefinitionProver(Limits.Default, default).Compare(left, right));

        var finding = Assert.Single(Check("""replace "a{7}" with "b"; replace "b" with ""; require output never "b{6}" """).Findings);
        Assert.Contains($"the input \"{new string('a', 42)}\"", finding.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("aa", "aa", null)]
    [InlineData("aaa", "aaa", null)]
    [InlineData("aa", "aaa", "x")]
    [InlineData("ab", "ba", "x")]
    public void Machines_may_write_the_same_text_at_opposite_ends(string appended, string prepended, string? input)
    {
        var left = Read($$"""state S { 'x' { emit "{{appended}}" }; 'y' { emit "a" }; end -> accept }""");
        var right = Read($$"""registers X; state S { 'x' { X = "{{prepended}}" X }; 'y' { X = "a" X }; end { emit X } -> accept }""");
        Assert.Equal(input, new DefinitionProver(Limits.Default, default).Compare(left, right)?.Input);
    }

    [Fact]
    public void A_difference_in_one_character_of_Unicode_is_found()
    {
        var left = Read("state S { [^\\u0000-\\uFFFF] { emit hex(it, 6) }; end -> accept }");
        var (right, wrong) = (PaddingUpTo("000FFFFF"), PaddingUpTo("00100000"));
        var prover = new DefinitionProver(Limits.Default, default);
        Assert.Null(prover.Compare(left, right));
        Assert.Equal(new("\U00100000", "100000", "0100000"), prover.Compare(left, wrong));

        static Definition PaddingUpTo(string last) =>
            Read($@"state S {{ [\U00010000-\U{last}] {{ emit '0' hex(it) }}; [^\u0000-\uFFFF] {{ emit hex(it) }}; end -> accept }}");
    }

    [Fact]
    public void The_shape_of_a_record_with_reordered_fields_is_proved() => Assert.Empty(Check(Repository.Example("AccessLog") + """"
        let text = @"""(?:[^""\\\n]|\\[""\\])*"""
        require output matches @"\A(?:\{""status"":[0-9]+,""host"":(?&text),""time"":(?&text),""request"":(?&text)\}\n)*\z"
        """").Findings);

    [Fact]
    public void A_claim_past_the_limits_is_an_error_and_no_fact()
    {
        var result = Check("""rewrite; replace "c" with ""; require output matches "a[ab]{30}c|^[^c]*$" """, new(MaxStates: 200));
        var message = Assert.Single(result.Findings).Message;
        Assert.StartsWith("'require output matches' is undecided. The proof passes the limit", message, StringComparison.Ordinal);
        Assert.Equal(("TGEN006", 0), (result.Findings[0].Id, result.Facts.Proved.Count));
    }

    [Fact]
    public void The_new_words_are_still_names() => Assert.Empty(Check("""
        registers output, never
        let matches = 'a'
        state equals { matches { output += it } -> inverse }
        state inverse { any { never += it } -> idempotent }
        state idempotent { end { emit output never } -> accept }
        require output matches "^a"
        """).Findings);

    private static Definition Read(string text) => SstText.Read(text).Definition!;
}
