using System.Text;

namespace TransducerGen.Cli.Tests;

/// <summary>The commands on definitions with stages, tables and functions.</summary>
public sealed class StageTests : IDisposable
{
    private const string Chain = """
        table T from "t.tsv"
        function Stars { replace "[0-9]" with "*" }
        test "é12" => "E**"
        replace T
        then state Main { [0-9] { emit Stars(it) }; '!' -> reject "too loud"; any { emit upper(it) }; end -> accept }
        """;

    private readonly Sandbox _sandbox = new();
    private readonly string _definition;

    public StageTests()
    {
        _definition = _sandbox.Write("Chain.sst", Chain);
        _sandbox.Write("t.tsv", [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes("é\te\r\n")]);
    }

    [Fact]
    public void Run_reads_a_table_that_a_spreadsheet_saved() =>
        Assert.Equal("CAFE *", Sandbox.Run("café 1"u8.ToArray(), "run", _definition).Output);

    [Fact]
    public void Check_describes_each_stage()
    {
        Assert.Matches(@"kind +chain\n  stage 1 +rewrite, 1 state.*\n  stage 2 +sst, 1 state", Sandbox.Run("check", _definition).Output);
        Assert.Contains("\"stages\":[{\"kind\":\"rewrite\"", Sandbox.Run("check", "--json", _definition).Output);
    }

    [Fact]
    public void A_fault_in_a_table_is_shown_in_its_file()
    {
        _sandbox.Write("t.tsv", Encoding.Latin1.GetBytes("a\tb\né\te"));
        Assert.Contains("t.tsv(2,1): error TGEN004: Line 2 of 't.tsv'", Sandbox.Run("check", _definition).Error);
    }

    [Fact]
    public void Trace_follows_the_text_through_the_stages() => Assert.Matches(
        "(?s)stage 1\n.*T‹é›.*accepted: \"e1!\"\nstage 2\n.*\"\\*\".*rejected at position 2: too loud\n",
        Sandbox.Run("trace", _definition, "é1!").Output);

    [Fact]
    public void Graph_leads_from_each_stage_to_the_next() =>
        Assert.Matches(@"(?s)stage1_s0 -> stage2 .*emit Stars\(it\).*stage2_s0 -> accept", Sandbox.Run("graph", _definition).Output);

    [Theory]
    [InlineData("twoway")]
    [InlineData("copyless")]
    public void Convert_gives_stages_that_pass_the_tests(string form)
    {
        var converted = Sandbox.Run("convert", _definition, "--to", form);
        var check = Sandbox.Run("check", _sandbox.Write("Converted.sst", converted.Output));
        Assert.Equal(("", 0, ""), (converted.Error, check.Status, check.Error));
        Assert.Contains("1 written, 0 failed", check.Output);
    }

    public void Dispose() => _sandbox.Dispose();
}
