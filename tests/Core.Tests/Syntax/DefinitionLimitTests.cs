using TransducerGen.Core.Definitions;

namespace TransducerGen.Core.Tests.Syntax;

public class DefinitionLimitTests
{
    [Fact]
    public void A_megabyte_with_2000_states_and_256_registers_is_read()
    {
        var text = $"registers {Repeat(256, i => $"R{i}", ", ")}\n" + Repeat(2_000, state =>
            $"state S{state} {{\n"
            + $"{Repeat(20, rule => $"'{(char)('a' + rule)}' {{ R{(state + rule) % 256} += it }} -> S{(state + 1) % 2_000}\n")}}}\n");
        Assert.True(text.Length > 1 << 20);
        Assert.Equal(2_000, SstText.MachineOf(text).StateCount);
    }

    [Theory]
    [InlineData("size", "4,000,000 characters")]
    [InlineData("states", "10,000 states")]
    [InlineData("registers", "1,000 registers")]
    [InlineData("padding", "1,000 digits")]
    [InlineData("doubled literal", "work")]
    [InlineData("doubled register", "work")]
    [InlineData("sets", "work")]
    [InlineData("table", "work")]
    public void A_definition_past_a_limit_is_told_which_and_how_to_raise_it(string kind, string limit)
    {
        var finding = Assert.Single(SstText.Read(TooLarge(kind)).Findings);
        Assert.Equal("TGEN006", finding.Id);
        Assert.Contains(limit, finding.Message, StringComparison.Ordinal);
        Assert.Contains("TransducerGenMaxStates", finding.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("size")]
    [InlineData("states")]
    [InlineData("registers")]
    public void Raising_the_limit_on_states_raises_the_others(string kind) =>
        Assert.NotNull(DefinitionReader.Read(new SstSource(TooLarge(kind)), new(MaxStates: 20_000), CancellationToken.None).Definition);

    [Fact]
    public void Lowering_the_limit_on_states_refuses_no_definition() =>
        Assert.NotNull(
            DefinitionReader.Read(new SstSource(Repository.Example("AccessLog")), new(MaxStates: 1), CancellationToken.None).Definition);

    [Fact]
    public void A_long_chain_of_named_guards_needs_no_stack() =>
        Assert.Equal(
            2, SstText.MachineOf(Repeat(50_000, i => $"let g{i} = g{i + 1}\n") + "let g50000 = 'a'\nstate S { g0 }").Alphabet.Count);

    [Fact]
    public void Text_that_is_no_definition_gets_a_hundred_errors_at_most() =>
        Assert.Equal(100, SstText.Read(Repeat(10_000, _ => "no such thing\n")).Findings.Count);

    [Fact]
    public void A_large_set_that_is_written_often_is_worked_out_once() =>
        Assert.Equal(
            100, SstText.Read($"state S {{ {Repeat(20_000, _ => @"[\p{L}\d];")} }}").Findings.Count(finding => finding.Id == "TGEN020"));

    [Fact]
    public void Reading_can_be_cancelled() => Assert.Throws<OperationCanceledException>(
        () => DefinitionReader.Read(new SstSource("state S { }"), Limits.Default, new CancellationToken(canceled: true)));

    private static string TooLarge(string kind) => kind switch
    {
        "size" => "state S { } //" + new string('x', 4_000_000),
        "states" => Repeat(10_001, i => $"state S{i} {{ any -> S{(i + 1) % 10_001} }}\n"),
        "registers" => $"registers {Repeat(1_001, i => $"R{i}", ", ")}; state S {{ }}",
        "padding" => "state S { any { emit hex(it, 2000000000) } }",
        "doubled literal" => $"registers X; state S {{ any {{ X = \"{new string('a', 1_000)}\"; {Repeat(64, _ => "X += X;")} }} }}",
        "doubled register" => $"registers X; state S {{ any {{ {Repeat(64, _ => "X += X;")} }} }}",
        "sets" => $"state S {{ [{Repeat(100_000, _ => @"\w")}] }}",
        _ => Repeat(9_000, i => $"state S{i} {{ '\\u{0x100 + i:X4}' -> S{(i + 1) % 9_000} }}\n"),
    };

    private static string Repeat(int count, Func<int, string> part, string separator = "") =>
        string.Join(separator, Enumerable.Range(0, count).Select(part));
}
