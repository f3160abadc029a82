using TransducerGen.Core.Constructions;
using TransducerGen.Core.Machines;
using static TransducerGen.Core.Tests.Constructions.Samples;

namespace TransducerGen.Core.Tests.Constructions;

public class BoundedToOneBoundedTests
{
    [Fact]
    public void Makes_random_k_bounded_machines_1_bounded_with_the_same_function_and_aperiodicity()
    {
        var promises = new Promises();
        var needed = 0;
        foreach (var (seed, source) in Random(700, (random, shape) => RandomMachines.KBounded(random, shape)))
        {
            var built = BoundedToOneBounded.Build(source, NewBudget());
            promises.Check(seed, source, built);
            Assert.Equal(source.StateCount, built.StateCount);
            Assert.Equal(1, ReferenceBounds.LeastBound(built, 1));
            Assert.False(BoundedToOneBounded.IsNeededFor(built, NewBudget()));
            needed += BoundedToOneBounded.IsNeededFor(source, NewBudget()) ? 1 : 0;
        }

        promises.AssertCoverage(aperiodic: 400, periodic: 50);
        Assert.InRange(needed, 500, 700);
    }

    [Theory]
    [InlineData("registers X; state S { any { X += it }; end { emit X X } -> accept }", true)]
    [InlineData("registers X; state S { '!' { emit X } -> T; any { X += it } }; state T { end { emit X } -> accept }", true)]
    [InlineData("registers X, Y; state S { '!' { Y = X } -> T; any { X += it } }; state T { end { emit X Y } -> accept }", true)]
    [InlineData(
        "registers X, Y; state S { '!' { Y = X } -> T; any { X += it } }; state T { 'x' { emit X } -> U; end { emit Y } -> accept }; "
        + "state U { end -> accept }",
        false)]
    [InlineData("registers X, Y; state S { any { Y = X X; X += it }; end { emit X } -> accept }", false)]
    public void Is_needed_exactly_when_a_value_is_emitted_twice(string definition, bool needed) =>
        Assert.Equal(needed, BoundedToOneBounded.IsNeededFor(Sst(definition), NewBudget()));

    [Fact]
    public void Takes_the_number_of_copies_from_the_demand_and_not_from_the_bound()
    {
        var source = Sst("registers X; state S { '*' { X += X } -> T; any { X += it } }; state T { end { emit X X X } -> accept }");
        var built = BoundedToOneBounded.Build(source, NewBudget());
        Assert.Equal(2, ReferenceBounds.LeastBound(source, 9));
        Assert.Equal(["X", "X_2", "X_3", "X_4", "X_5", "X_6"], built.Registers.Select(register => register.Name));
        Assert.Equal("abababababab", Interpreter.Run(built, "ab*").Output);
    }

    [Fact]
    public void Emits_at_the_same_moments_as_the_source()
    {
        foreach (var (_, source) in Random(100, (random, shape) => RandomMachines.KBounded(random, shape)))
        {
            Assert.Equal(OutputOnArrival(source, "aabacbba"), OutputOnArrival(BoundedToOneBounded.Build(source, NewBudget()), "aabacbba"));
        }
    }
}
