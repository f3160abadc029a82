using TransducerGen.Core.Analysis;
using TransducerGen.Core.Constructions;
using TransducerGen.Core.Machines;
using static TransducerGen.Core.Tests.Constructions.Samples;

namespace TransducerGen.Core.Tests.Constructions;

public class TwoWayToCopylessTests
{
    [Fact]
    public void Makes_random_machines_copyless_with_the_same_function_and_aperiodicity_in_2n_minus_1_registers()
    {
        var promises = new Promises();
        var merging = 0;
        foreach (var (seed, source) in Random(700, (random, shape) => RandomMachines.TwoWay(random, shape with { MaxStates = 6 })))
        {
            var built = TwoWayToCopyless.Build(source, NewBudget());
            var reduced = Conversions.ToCopyless(source, Limits.Default, CancellationToken.None).Machine;
            promises.Check(seed, source, built, reduced);
            Assert.All([built, reduced], result => Assert.True(ReferenceBounds.IsCopyless(result)));
            Assert.All([built, reduced], result => Assert.InRange(result.Registers.Count, 0, (2 * source.StateCount) - 1));
            merging += built.Registers.Any(register => register.Name.StartsWith("Joined", StringComparison.Ordinal)) ? 1 : 0;
        }

        promises.AssertCoverage(aperiodic: 400, periodic: 25);
        Assert.InRange(merging, 100, 700);
    }

    [Fact]
    public void Emits_the_run_from_the_start_as_it_goes()
    {
        foreach (var (_, source) in Random(300, (random, shape) => RandomMachines.TwoWay(random, shape)))
        {
            Assert.Equal(OutputOnArrival(source, "aabacbba"), OutputOnArrival(TwoWayToCopyless.Build(source, NewBudget()), "aabacbba"));
        }
    }

    [Theory]
    [InlineData("twoway; state S { begin -> reject }")]
    [InlineData("twoway; state S { begin stay }")]
    [InlineData("twoway; state S { any; end left }")]
    public void Accepts_nothing_for_a_machine_that_always_blocks_or_loops(string definition)
    {
        var result = Conversions.ToCopyless(TwoWay(definition), Limits.Default, CancellationToken.None).Machine;
        var state = Assert.Single(result.States);
        Assert.Null(state.AtEnd);
        Assert.All(state.OnClass, Assert.Null);
    }

    [Fact]
    public void Finds_the_shortest_accepted_rejected_and_looping_inputs()
    {
        const int MaxLength = 6;
        var looping = 0;
        foreach (var (_, machine) in Random(300, (random, shape) => RandomMachines.TwoWay(random, shape)))
        {
            var outcomes = TwoWayOutcomes.Of(machine, NewBudget());
            var runs = RandomMachines.AllWords(machine.Alphabet, MaxLength)
                .Select(word => (word.Length, Result: Interpreter.Run(machine, word)))
                .ToList();
            AssertShortest(outcomes.Accepted, result => result.Output is not null);
            AssertShortest(outcomes.Rejected, result => result.Output is null);
            AssertShortest(outcomes.Looping, result => result.Looped);
            looping += outcomes.Looping is null ? 0 : 1;

            void AssertShortest(EquatableArray<int>? input, Func<RunResult, bool> shows)
            {
                Assert.Equal(
                    runs.Where(run => shows(run.Result)).Min(run => (int?)run.Length), input?.Count <= MaxLength ? input?.Count : null);
                Assert.True(
                    input is not { } classes
                    || shows(Interpreter.Run(
                        machine, string.Concat(classes.Select(index => RandomMachines.LetterOf(machine.Alphabet, index))))));
            }
        }

        Assert.InRange(looping, 30, 270);
    }
}
