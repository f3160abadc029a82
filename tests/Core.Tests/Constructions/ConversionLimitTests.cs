using TransducerGen.Core.Constructions;
using TransducerGen.Core.Machines;
using static TransducerGen.Core.Tests.Constructions.Samples;

namespace TransducerGen.Core.Tests.Constructions;

public class ConversionLimitTests
{
    private const long MaxAllocated = 1L << 30;

    [Fact]
    public void Too_many_forests_pass_the_limit() =>
        AssertStops("Building the copyless SST", () => Conversions.ToCopyless(NthFromTheEnd(20), Limits.Default, CancellationToken.None));

    [Fact]
    public void Too_many_searches_pass_the_limit() =>
        AssertStops("Building the two-way transducer", () => Conversions.ToTwoWay(Shuffler(14), Limits.Default, CancellationToken.None));

    [Fact]
    public void Too_many_copies_pass_the_limit() =>
        AssertStops(
            "Building the 1-bounded SST", () => Conversions.ToOneBounded(Doubler(40), new(MaxStates: 1_000), CancellationToken.None));

    [Theory]
    [InlineData("unbounded/Doubling")]
    [InlineData("unbounded/Prefixes")]
    public void An_unbounded_machine_passes_the_limit(string example) =>
        AssertStops(
            "Building the 1-bounded SST",
            () => Conversions.ToCopyless(Sst(Repository.Example(example)), new(MaxStates: 500), CancellationToken.None));

    [Fact]
    public void Raising_the_limit_lets_a_larger_machine_through()
    {
        Assert.Throws<LimitExceededException>(() => Conversions.ToCopyless(NthFromTheEnd(7), new(MaxStates: 100), CancellationToken.None));
        Assert.Equal(1 << 7, Conversions.ToCopyless(NthFromTheEnd(7), new(MaxStates: 1_000), CancellationToken.None).Machine.StateCount);
    }

    [Fact]
    public void A_long_chain_of_states_converts_on_a_small_stack()
    {
        var states = Enumerable.Range(0, 2_000).Select(i => $"state S{i} {{ any {{ X = it X }} -> S{i + 1} }}\n");
        var source = Sst($"registers X\n{string.Concat(states)}state S2000 {{ end {{ emit X }} -> accept }}");
        TwoWayMachine? twoWay = null;
        var thread = new Thread(
            () => twoWay = Conversions.ToTwoWay(source, Limits.Default, CancellationToken.None).Machine, maxStackSize: 256 << 10);
        thread.Start();
        thread.Join();
        Assert.Equal(new string('b', 1_999) + "a", Interpreter.Run(twoWay!, "a" + new string('b', 1_999)).Output);
    }

    [Fact]
    public void A_long_name_is_cut_in_the_names_made_from_it()
    {
        var name = new string('x', 10_000);
        var source = Sst($"registers {name}; state {name} {{ any {{ {name} = it {name} }}; end {{ emit {name} }} -> accept }}");
        var states = Conversions.ToTwoWay(source, Limits.Default, CancellationToken.None).Machine.States;
        Assert.Equal(3, states.Select(state => state.Name).Distinct().Count(made => made.Length < 200));
    }

    [Theory]
    [InlineData("AutoLink")]
    [InlineData("ReverseLines")]
    public void Cancellation_stops_a_conversion(string example)
    {
        var machine = SstText.MachineOf(Repository.Example(example));
        var cancelled = new CancellationToken(canceled: true);
        Assert.Throws<OperationCanceledException>(() => Conversions.ToOneBounded(machine, Limits.Default, cancelled));
        Assert.Throws<OperationCanceledException>(() => Conversions.ToTwoWay(machine, Limits.Default, cancelled));
        Assert.Throws<OperationCanceledException>(() => Conversions.ToCopyless(machine, Limits.Default, cancelled));
    }

    [Fact]
    public void Cancellation_stops_each_construction()
    {
        var cancelled = new Budget("Building", Limits.Default, new(canceled: true));
        Assert.Throws<OperationCanceledException>(() => BoundedToOneBounded.Build(Doubler(2), cancelled));
        Assert.Throws<OperationCanceledException>(() => OneBoundedToTwoWay.Build(Shuffler(3), cancelled));
        Assert.Throws<OperationCanceledException>(() => TwoWayToCopyless.Build(NthFromTheEnd(2), cancelled));
    }

    private static void AssertStops(string task, Func<object> convert)
    {
        var before = GC.GetAllocatedBytesForCurrentThread();
        var message = Assert.Throws<LimitExceededException>(convert).Message;
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, MaxAllocated);
        Assert.StartsWith(task, message, StringComparison.Ordinal);
        Assert.Contains("TransducerGenMaxStates", message, StringComparison.Ordinal);
    }

    /// <summary>Accepts if the n-th character from the end is an a, which takes 2ⁿ states in one pass.</summary>
    private static TwoWayMachine NthFromTheEnd(int n) => TwoWay($$"""
        twoway
        state Seek { any; end left -> Back1 }
        {{string.Concat(Enumerable.Range(1, n - 1).Select(i => $"state Back{i} {{ any left -> Back{i + 1} }}\n"))}}
        state Back{{n}} { 'a' -> Finish }
        state Finish { any; end -> accept }
        """);

    /// <summary>Its classes rotate, swap and merge n states, so a search to the left can meet every pair of sets of them.</summary>
    private static StreamingMachine Shuffler(int n) => Sst("registers X\n" + string.Concat(Enumerable.Range(0, n).Select(i =>
        $"state S{i} {{ 'r' {{ X = \"{i}\" X }} -> S{(i + 1) % n}; 's' -> S{(i < 2 ? 1 - i : i)}; 'm' -> S{Math.Max(i, 1)}; "
        + $"end {{ emit X }} -> accept }}\n")));

    /// <summary>2ⁿ-bounded.</summary>
    private static StreamingMachine Doubler(int n) => Sst(
        "registers X\n"
        + string.Concat(Enumerable.Range(0, n).Select(i => $"state S{i} {{ '*' {{ X += X }} -> S{i + 1}; any {{ X += it }} }}\n"))
        + $"state S{n} {{ end {{ emit X }} -> accept }}");
}
