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
        Assert.Equal((0, ""), Sandbox.Run("check", _sandbox.Write("result.sst", converted)) is var check ? (check.Status, check.Error) : default);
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
