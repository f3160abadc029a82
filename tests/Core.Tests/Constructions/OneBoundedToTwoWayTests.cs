using TransducerGen.Core.Constructions;
using TransducerGen.Core.Machines;
using static TransducerGen.Core.Tests.Constructions.Samples;

namespace TransducerGen.Core.Tests.Constructions;

public class OneBoundedToTwoWayTests
{
    [Fact]
    public void Keeps_the_function_and_aperiodicity_of_random_copyless_machines()
    {
        var promises = new Promises();
        foreach (var (seed, source) in Random(300, Copyless))
        {
            promises.Check(seed, source, OneBoundedToTwoWay.Build(source, NewBudget()));
        }

        promises.AssertCoverage(aperiodic: 180, periodic: 40);
    }

    [Fact]
    public void Keeps_the_function_and_aperiodicity_of_random_machines_that_fork()
    {
        var promises = new Promises();
        foreach (var (seed, source) in Random(300, Forking))
        {
            promises.Check(seed, source, OneBoundedToTwoWay.Build(source, NewBudget()));
        }

        promises.AssertCoverage(aperiodic: 150, periodic: 20);
    }

    // A right-to-left pass sends the head ahead before the walk has emitted what it can.
    [Fact]
    public void Never_looks_ahead_for_a_copyless_machine_and_emits_as_it_goes()
    {
        foreach (var (_, source) in Random(500, Copyless))
        {
            Assert.Equal(OutputOnArrival(source, "aabacbba"), OutputOnArrival(OneBoundedToTwoWay.Build(source, NewBudget()), "aabacbba"));
        }
    }

    [Theory]
    [InlineData("HtmlEscape", "a < b ", 1)]
    [InlineData("Reverse", "abc", 3)]
    [InlineData("SnakeCase", "XMLHttpRequest ", 2)]
    [InlineData("CsvColumns", "first,second,\"th,ird\",rest\n", 4)]
    [InlineData("AccessLog", "10.0.0.1 - - [01/Jan/2020:00:00:00 +0000] \"GET /a\\\"b HTTP/1.1\" 200 5\n", 12)]
    public void Takes_few_steps_for_each_character_however_long_the_input(string example, string unit, int stepsPerCharacter)
    {
        var machine = Conversions.ToTwoWay(Sst(Repository.Example(example)), Limits.Default, CancellationToken.None).Machine;
        var input = string.Concat(Enumerable.Repeat(unit, 300));
        var steps = 0;
        Assert.NotNull(Interpreter.Run(machine, input, NewBudget(), _ => steps++).Output);
        Assert.InRange(steps, input.Length, stepsPerCharacter * (input.Length + 2));
    }

    private static StreamingMachine Copyless(Random random, MachineShape shape) =>
        Draws(() => RandomMachines.Copyless(random, shape)).First(machine => !BoundedToOneBounded.IsNeededFor(machine, NewBudget()));

    /// <summary>
    /// With a fork whose branches are both live. Few random machines have one and also emit no value twice, so they are made to.
    /// </summary>
    private static StreamingMachine Forking(Random random, MachineShape shape) =>
        Draws(() => RandomMachines.PossiblyUnbounded(random, shape with { MaxStates = 3 }))
        .Where(machine => ReferenceBounds.LeastBound(machine, 2) is not null)
        .Select(machine => Reduction.Reduce(BoundedToOneBounded.Build(machine, NewBudget()), NewBudget()))
        .First(machine => !ReferenceBounds.IsCopyless(machine));

    private static IEnumerable<StreamingMachine> Draws(Func<StreamingMachine> draw) => Enumerable.Range(0, 100_000).Select(_ => draw());
}
