using System.Text;
using TransducerGen.Core.Machines;

namespace TransducerGen.Core.Tests.Machines;

public class InterpreterTests
{
    private const string Identity = "state S { any { emit it }; end -> accept }";
    private const string Backwards =
        "twoway; state A { any; end left -> B }; state B { any { emit it } left; begin -> C }; state C { any; end -> accept }";

    [Fact]
    public void Gives_every_conformance_result_in_both_encodings()
    {
        foreach (var expected in ConformanceMachine.All)
        {
            var machine = SstText.MachineOf(expected.Source);
            Assert.Equal((expected.Name, expected.Facts.GetProperty("states").GetInt32()), (expected.Name, machine.StateCount));
            foreach (var (input, output) in expected.Cases)
            {
                Assert.Equal((expected.Name, input, output), (expected.Name, input, Interpreter.Run(machine, input).Output));
                if (Encoding.UTF8.GetString(Encoding.UTF8.GetBytes(input)) == input)
                {
                    Assert.Equal(
                        output is null ? null : Encoding.UTF8.GetBytes(output),
                        Interpreter.RunUtf8(machine, Encoding.UTF8.GetBytes(input)).Output);
                }
            }
        }
    }

    [Theory]
    [InlineData("upper(it) lower(it)", "aÉ\U00010428ı", "AaÉé\U00010400\U00010428ıı")]
    [InlineData("hex(it) ' ' hex(it, 4) ' ' dec(it, 3) ';'", "\n😀", "A 000A 010;1F600 1F600 128512;")]
    [InlineData("hex(it, 12) dec(it, 0)", "A", "00000000004165")]
    [InlineData("percent(it)", "a😀", "%61%F0%9F%98%80")]
    public void Applies_functions_to_whole_characters(string value, string input, string output) =>
        Assert.Equal(output, Interpreter.Run(SstText.MachineOf($"state S {{ any {{ emit {value} }}; end -> accept }}"), input).Output);

    [Fact]
    public void A_lone_surrogate_is_a_character()
    {
        var machine = SstText.MachineOf("state S { any { emit upper(it) hex(it) percent(it) }; end -> accept }");
        Assert.Equal("\uDC00DC00%EF%BF%BD", Interpreter.Run(machine, "\uDC00").Output);
    }

    [Fact]
    public void Each_ill_formed_byte_is_one_character_and_is_kept()
    {
        var (identity, backwards) = (SstText.MachineOf(Identity), SstText.MachineOf(Backwards));
        byte[] interesting = [0x41, 0x80, 0x8F, 0x90, 0x9F, 0xA0, 0xBF, 0xC0, 0xC2, 0xE0, 0xED, 0xEF, 0xF0, 0xF4, 0xF5, 0xFF];
        var random = new Random(1);
        for (var round = 0; round < 5_000; round++)
        {
            var bytes = random.GetItems(interesting, random.Next(9));
            var reversed = new List<byte>();
            for (var rest = bytes.AsSpan(); !rest.IsEmpty;)
            {
                var length = Rune.DecodeFromUtf8(rest, out _, out var consumed) == System.Buffers.OperationStatus.Done ? consumed : 1;
                reversed.InsertRange(0, rest[..length]);
                rest = rest[length..];
            }

            Assert.Equal(bytes, Interpreter.RunUtf8(identity, bytes).Output);
            Assert.Equal(reversed, Interpreter.RunUtf8(backwards, bytes).Output);
        }
    }

    [Fact]
    public void A_rejection_gives_the_offset_in_code_units()
    {
        var machine = SstText.MachineOf("state S { '😀'; 'a' -> T }; state T { end -> accept }");
        Assert.Equal(new RunResult(null, 2, false), Interpreter.Run(machine, "😀b"));
        Assert.Equal(new RunResult(null, 4, false), Interpreter.Run(machine, "😀😀"));
        Assert.Equal(new Utf8RunResult(null, 4), Interpreter.RunUtf8(machine, "😀b"u8.ToArray()));
    }

    [Theory]
    [InlineData("twoway; state S { any { emit it } stay }")]
    [InlineData("twoway; state A { any; end left -> B }; state B { any left; begin -> A }")]
    public void A_run_that_never_ends_is_a_rejection(string definition) =>
        Assert.Equal(
            (null, true),
            Interpreter.Run(SstText.MachineOf(definition), new string('a', 10_000)) is var run ? (run.Output, run.Looped) : default);

    [Theory]
    [InlineData("Reverse", 1_000_000)]
    [InlineData("Fork", 1_250_000)]
    public void A_megabyte_of_input_fits_the_default_budget(string example, int length)
    {
        var input = string.Concat(Enumerable.Repeat("abc!", 250_000));
        Assert.Equal(length, Interpreter.Run(SstText.MachineOf(Repository.Example(example)), input, DefaultBudget()).Output!.Length);
    }

    [Fact]
    public void An_exponential_output_passes_the_budget() => Assert.Throws<LimitExceededException>(
        () => Interpreter.Run(SstText.MachineOf(Repository.Example("unbounded/Doubling")), new string('a', 200), DefaultBudget()));

    [Fact]
    public void Doubling_an_empty_register_costs_nothing() =>
        Assert.Equal(
            "",
            Interpreter.Run(SstText.MachineOf("registers X; state S { any { X += X }; end { emit X } -> accept }"), new('a', 200)).Output);

    private static Budget DefaultBudget() => new("Running", Limits.Default, CancellationToken.None);
}
