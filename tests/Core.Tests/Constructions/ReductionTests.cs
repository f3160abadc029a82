using TransducerGen.Core.Constructions;
using TransducerGen.Core.Constructions.Frames;
using TransducerGen.Core.Machines;
using TransducerGen.Core.Syntax;
using static TransducerGen.Core.Tests.Constructions.Samples;

namespace TransducerGen.Core.Tests.Constructions;

public class ReductionTests
{
    [Fact]
    public void Keeps_the_function_class_and_aperiodicity_of_random_SSTs()
    {
        var promises = new Promises();
        foreach (var (seed, source) in Random(600, (random, shape) => RandomMachines.Bounded(random, shape)))
        {
            var reduced = Reduction.Reduce(source, NewBudget());
            promises.Check(seed, source, reduced);
            Assert.True(ReferenceBounds.LeastBound(reduced, 9) <= ReferenceBounds.LeastBound(source, 9));
            Assert.True(ReferenceBounds.IsCopyless(reduced) || !ReferenceBounds.IsCopyless(source));
        }

        promises.AssertCoverage(aperiodic: 350, periodic: 50);
    }

    [Fact]
    public void Keeps_the_function_and_aperiodicity_of_random_and_constructed_two_way_machines()
    {
        var promises = new Promises();
        foreach (var (seed, source) in Random(500, (random, shape) => random.Next(4) > 0
            ? RandomMachines.TwoWay(random, shape)
            : OneBoundedToTwoWay.Build(BoundedToOneBounded.Build(RandomMachines.Copyless(random, shape), NewBudget()), NewBudget())))
        {
            promises.Check(seed, source, Reduction.Reduce(source, NewBudget()));
        }

        promises.AssertCoverage(aperiodic: 300, periodic: 40);
    }

    [Theory]
    [InlineData( // A register that is dead, and one that only a doomed state reads.
        "registers X, Y; state S { '!' { emit Y } -> Doomed; any { emit it; X += X it; Y += it }; end -> accept }; state Doomed { any }",
        "state S { '!' -> reject; any { emit it }; end -> accept }")]
    [InlineData( // A register that is not cleared after it is emitted, but is never read again.
        "registers X; state S { '!' { emit '<' X } -> T; any { X += it } }; state T { end -> accept }",
        "registers X; state S { '!' { emit '<' X; X = \"\" } -> T; any { X += it } }; state T { end -> accept }")]
    [InlineData( // A constant.
        "registers X; state S { any { X = \"ab\" } -> T }; state T { any { emit it X }; end -> accept }",
        "state S { any -> T }; state T { any { emit it \"ab\" }; end -> accept }")]
    [InlineData( // A register that only collects the output.
        "registers X; state S { any { X += it }; end { emit X '.' } -> accept }",
        "state S { any { emit it }; end { emit '.' } -> accept }")]
    [InlineData( // Two states that differ in their registers alone.
        "registers X, Y; state S { any { Y = it X } -> T; end { emit X } -> accept }; "
        + "state T { any { X = it Y } -> S; end { emit Y } -> accept }",
        "registers X; state S { any { X = it X }; end { emit X } -> accept }")]
    [InlineData( // Stay moves, one chain of which loops.
        "twoway; state S { 'a' stay; any { emit '<' } stay -> T; end -> accept }; state T { any { emit it } -> S }",
        "twoway; state S { 'a' -> reject; any { emit '<' it }; end -> accept }")]
    [InlineData( // Two states that differ on a marker which the second never meets.
        "twoway; state S { begin { emit '^' } -> T; any { emit it } -> T }; state T { any { emit it } -> U; end -> accept }; "
        + "state U { begin; any { emit it } -> T; end -> accept }",
        "twoway; state S { begin { emit '^' } -> T; any { emit it } -> T }; state T { any { emit it }; end -> accept }")]
    public void Reduces(string definition, string expected)
    {
        var machine = SstText.MachineOf(definition);
        Machine reduced = machine is StreamingMachine streaming
            ? Reduction.Reduce(streaming, NewBudget())
            : Reduction.Reduce((TwoWayMachine)machine, NewBudget());
        Assert.Equal(MachinePrinter.Print(SstText.MachineOf(expected)), MachinePrinter.Print(reduced));
    }

    [Fact]
    public void Says_where_each_state_went()
    {
        var source = Sst("""
            registers X
            state Start { '1' { X = "x" } -> Closing; '2' -> Doomed; '3' -> Twin; '4' -> AlsoDoomed; '5' -> OtherTwin }
            state Doomed { any }
            state Closing { end { emit '[' X ']' } -> accept }
            state Twin { end -> accept }
            state OtherTwin { end -> accept }
            state AlsoDoomed { any }
            """);
        var (reduced, newStateOf) = Reduction.ReduceAndMap(source, NewBudget());
        Assert.Equal<int>([0, -1, 1, 2, 2, -1], newStateOf);
        Assert.Equal("[x]", Interpreter.Run(reduced, "1").Output);
    }

    [Fact]
    public void Finds_the_registers_that_can_reach_the_output_from_each_state()
    {
        var liveness = Liveness.Of(
            Sst("""
                registers A, B, C, Never
                state First { any { B = A; Never += C } -> Second }
                state Second { 'x' { C = it } -> Third; any { Never += it } }
                state Third { any { emit C } -> Fourth }
                state Fourth { end { emit B } -> accept }
                """),
            NewBudget());
        Assert.Equal<EquatableArray<int>>([[0], [1], [1, 2], [1]], Enumerable.Range(0, 4).Select(liveness.LiveIn));
        Assert.True(liveness.IsLive(2, 2));
        Assert.False(liveness.IsLive(1, 2));
    }
}
