using TransducerGen.Compiler;
using TransducerGen.Compiler.Planning;
using TransducerGen.Core;
using TransducerGen.Core.Definitions;
using TransducerGen.Core.Definitions.Checks;
using TransducerGen.Core.Machines;
using TransducerGen.Core.Syntax;
using TransducerGen.Generator.Tests.Harness;

namespace TransducerGen.Generator.Tests.Fuzzing;

/// <summary>Sends mutated definitions through every stage. <see cref="FuzzSettings"/> makes the run longer.</summary>
public class DefinitionFuzzTests(ITestOutputHelper log)
{
    // Compiling takes far longer than all other stages, so only one valid definition in this many is compiled and run.
    private const int CompiledOneIn = 20;

    // Low, so that the limits are met often and cheaply.
    private static readonly Limits Limits = new(MaxStates: 300, MaxMonoidSize: 1_000);

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public void Any_text_gives_findings_or_code()
    {
        var (firstSeed, iterations) = (FuzzSettings.Seed(1), FuzzSettings.Iterations(400));
        var valid = 0;
        for (var iteration = 0; iteration < iterations; iteration++)
        {
            // Each iteration has a seed of its own, so that a failure can be repeated alone.
            var seed = unchecked(firstSeed + iteration);
            var random = new Random(seed);
            var text = new DefinitionMutator(random).Next();
            if (Record.Exception(() => valid += Exercise(text, random) ? 1 : 0) is { } failure)
            {
                Assert.Fail($"FUZZ_SEED={seed} FUZZ_ITERATIONS=1\n{text}\n{failure}");
            }
        }

        log.WriteLine($"{valid} of {iterations} definitions had no error.");
        Assert.True(iterations < 100 || valid > iterations / 10, "Too few definitions reach the later stages.");
    }

    private static bool Exercise(string text, Random random)
    {
        var result = DefinitionChecker.Check(new SstSource(text), Limits, Cancellation);
        Assert.True(result.Definition is not null || result.HasErrors);
        Assert.Distinct(result.Findings);
        foreach (var finding in result.Findings)
        {
            Assert.True(finding.Range is { Start: >= 0, Length: >= 0 } && finding.Range.End <= text.Length, $"Out of the text: {finding}");
            Assert.False(finding.Message.Any(c => char.IsControl(c) || c is '\u2028' or '\u2029'), $"Not one printable line: {finding}");
        }

        if (result.HasErrors)
        {
            return false;
        }

        var machine = result.Definition!.TryMachineWithin(Limits, Cancellation);
        string[] inputs = [.. Enumerable.Range(0, 8)
            .Select(length =>
                machine is null ? RandomChains.NextInput(random, length) : RandomInputs.Text(machine, random, length * length))];
        if (machine is not null)
        {
            var reread = SstText.MachineOf(MachinePrinter.Print(machine));
            Assert.All(inputs, input => Assert.Equal(Interpreter.Run(machine, input), Interpreter.Run(reread, input)));
        }

        Backend[] generated = [.. Enum.GetValues<Backend>().Where(backend => Generates(result, backend))];
        if (random.Next(CompiledOneIn) == 0)
        {
            var transducer = TestCompiler.Compile(new Job(result, generated[random.Next(generated.Length)]));
            Array.ForEach(inputs, input => Agreement.Check(transducer, input, random));
        }

        return true;
    }

    private static bool Generates(CheckedDefinition definition, Backend backend)
    {
        try
        {
            TransducerCompiler.Generate(new("", ["partial class Fuzzed"], "Fuzzed"), definition, backend, Limits, Cancellation);
            return true;
        }
        catch (LimitExceededException) when (backend != Backend.Auto)
        {
            return false;
        }
    }
}
