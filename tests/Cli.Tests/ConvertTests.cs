using TransducerGen.Core.Definitions;
using TransducerGen.Core.Machines;

namespace TransducerGen.Cli.Tests;

public sealed class ConvertTests : IDisposable
{
    private readonly Sandbox _sandbox = new();

    public void Dispose() => _sandbox.Dispose();

    [Theory]
    [InlineData("one-bounded", "sst", "require bounded 1")]
    [InlineData("copyless", "sst", "require copyless")]
    [InlineData("twoway", "twoway", "")]
    public void The_result_keeps_its_promise_and_gives_every_conformance_result(string form, string kind, string promise)
    {
        foreach (var known in ConformanceMachine.All.Where(machine => machine.IsBounded))
        {
            var converted = Sandbox.Run("convert", _sandbox.Write("source.sst", known.Source), "--to", form);
            Assert.True(converted.Status == 0, $"{known.Name}: {converted.Error}");
            Assert.StartsWith($"{kind}\n", converted.Output, StringComparison.Ordinal);

            var check = Sandbox.Run("check", _sandbox.Write("result.sst", converted.Output + promise), "--max-monoid-size", "100");
            Assert.True(check.Status == 0, $"{known.Name}: {check.Error}");

            var machine = SstText.MachineOf(converted.Output);
            Assert.Equal(known.Cases, known.Cases.Select(pair => (pair.Input, Interpreter.Run(machine, pair.Input).Output)));
        }
    }

    [Fact]
    public void Rewrite_rules_become_states_that_pass_the_same_tests()
    {
        var path = _sandbox.Write("rules.sst", """rewrite; replace @"(\w+)@" with "$1 $1"; test "é@ b" => "é é b" """);
        var converted = Sandbox.Run("convert", path, "--to", "copyless").Output;
        Assert.Contains("test \"é@ b\" => \"é é b\"", converted, StringComparison.Ordinal);
        Assert.Contains(@"[\w]", converted, StringComparison.Ordinal);
        var check = Sandbox.Run("check", _sandbox.Write("result.sst", converted));
        Assert.Equal((0, ""), (check.Status, check.Error));
    }

    [Theory]
    [InlineData("""state A { 'a' -> B; 'b' -> reject "early"; end -> accept }; state B { 'b' -> A; any | end -> reject "é\"" }""")]
    [InlineData("""registers X, Y; state A { 'a' { X += it; Y = X X }; 'b' -> B; end { emit Y } -> accept }"""
        + """; state B { 'a' -> reject "one"; 'b' -> reject "two"; end -> reject "three"; any -> A }""")]
    [InlineData("""function F { replace "a" with "aa" }; state A { 'b' -> reject "no b"; any { emit F(it) }; end -> accept }""")]
    [InlineData("""replace "(a+)b" with "$1$1"; otherwise reject "no pair" """)]
    public void The_messages_of_rejections_are_kept(string text)
    {
        var (source, random) = (SstText.Read(text).Definition!, new Random(1));
        foreach (var form in new[] { "one-bounded", "copyless", "twoway" })
        {
            var converted = Sandbox.Run("convert", _sandbox.Write("source.sst", text), "--to", form).Output;
            Assert.Equal(0, Sandbox.Run("check", _sandbox.Write("result.sst", converted)).Status);
            var result = SstText.Read(converted).Definition!;
            var inputs = Enumerable.Range(0, 100).Select(_ => string.Concat(random.GetItems<char>("aabc", random.Next(6)))).ToList();
            Assert.Contains(inputs, input => Seen(source, input).Message is not null);
            Assert.Equal(inputs.Select(input => Seen(source, input)), inputs.Select(input => Seen(result, input)));
        }

        static (string? Output, string? Message) Seen(Definition definition, string input) =>
            DefinitionInterpreter.Run(definition, input) is var run ? (run.Output, run.Reason) : default;
    }

    [Theory]
    [InlineData("twoway", false)]
    [InlineData("copyless", true)]
    public void A_message_that_cannot_be_kept_is_said_to_be_left_out(string form, bool isLost)
    {
        var path = _sandbox.Write("source.sst", """twoway; state A { 'b' -> reject "no b"; any; end -> accept }""");
        var converted = Sandbox.Run("convert", path, "--to", form).Output;
        Assert.Equal((isLost, !isLost), (converted.Contains("without the messages"), converted.Contains("reject \"no b\"")));
    }

    [Theory]
    [InlineData("AccessLog", "20", "TGEN006")]
    [InlineData("unbounded/Doubling", "10000", "TGEN010")]
    public void Prints_nothing_when_it_cannot_convert(string example, string maxStates, string id)
    {
        var outcome = Sandbox.Run("convert", Sandbox.Example(example), "--to", "twoway", "--max-states", maxStates);
        Assert.Equal((1, ""), (outcome.Status, outcome.Output));
        Assert.Contains(id, outcome.Error, StringComparison.Ordinal);
    }
}
