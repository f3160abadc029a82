namespace TransducerGen.Cli.Tests;

public sealed class TraceAndGraphTests : IDisposable
{
    private const string Awkward =
        """state graph { '"' { emit "\\N&lt;<b>`$$#" } -> node; any -> reject }; state node { any; end -> accept }""";

    private readonly Sandbox _sandbox = new();

    public void Dispose() => _sandbox.Dispose();

    [Fact]
    public void A_trace_shows_each_step_and_the_result()
    {
        var outcome = Sandbox.Run("trace", Sandbox.Example("Reverse"), "@😀");
        Assert.Equal(0, outcome.Status);
        Assert.Equal(
            """
            position  symbol  state  rule                                     registers       output
            0         '@'     Main   line 7: any { Reversed = it Reversed }   Reversed="@"
            1         '😀'    Main   line 7: any { Reversed = it Reversed }   Reversed="😀@"
            3         end     Main   line 8: end { emit Reversed } -> accept  Reversed="😀@"  "😀@"
            accepted: "😀@"

            """,
            outcome.Output);
    }

    [Theory]
    [InlineData("state S { 'a'; end -> accept }", "'b'     S      (rejects)\nrejected at position 1\n")]
    [InlineData("twoway; state S { 'a'; 'b' left }", "would never end\n")]
    [InlineData("test \"\" => \"x\"; state S { any { emit it }; end -> accept }", "accepted: \"ab\"\n")]
    public void A_trace_shows_why_a_run_or_a_test_fails(string definition, string ending)
    {
        var outcome = Sandbox.Run("trace", _sandbox.Write("a.sst", definition), "ab");
        Assert.Equal(1, outcome.Status);
        Assert.EndsWith(ending, outcome.Output, StringComparison.Ordinal);
    }

    [Fact]
    public void A_trace_of_exponential_growth_stops_at_the_limit()
    {
        var outcome = Sandbox.Run("trace", Sandbox.Example("unbounded/Doubling"), new string('a', 100), "--max-states", "50");
        Assert.Contains("TGEN006", outcome.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void Text_stays_text_in_dot()
    {
        var dot = Sandbox.Run("graph", _sandbox.Write("a.sst", Awkward)).Output;
        Assert.Contains("""s0 [label="graph"];""", dot, StringComparison.Ordinal);
        Assert.Contains("""s0 -> s1 [label=" '\"' / emit \"\\\\N&amp;lt;<b>`$$#\" \l"];""", dot, StringComparison.Ordinal);
        Assert.Contains("""s1 -> accept [label=" end \l"];""", dot, StringComparison.Ordinal);
    }

    [Fact]
    public void Text_stays_text_in_Mermaid() => Assert.Contains(
        """s0 -->|"'#34;' / emit #34;#92;#92;N#38;lt#59;#60;b#62;#96;#36;#36;#35;#34;"| s1""",
        Sandbox.Run("graph", _sandbox.Write("a.sst", Awkward), "--format", "mermaid").Output,
        StringComparison.Ordinal);
}
