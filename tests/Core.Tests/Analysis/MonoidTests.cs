using TransducerGen.Core.Analysis.Flows;
using TransducerGen.Core.Analysis.Monoids;
using TransducerGen.Core.Machines;

namespace TransducerGen.Core.Tests.Analysis;

public class MonoidTests
{
    private const int Machines = 600;

    // Listing a monoid by running words is slow, so larger ones have only their witnesses replayed.
    private const int MostListed = 50;

    // Past the index of every element of the machines drawn here.
    private const int Settled = 24;

    private static readonly Move[] Moves = [Move.Left, Move.Left, Move.Stay, Move.Right, Move.Right, Move.Right];

    [Theory]
    [InlineData("flow")]
    [InlineData("substitution")]
    [InlineData("behaviour")]
    public void Agrees_with_running_the_words(string kind)
    {
        var (listed, periodic) = (0, 0);
        for (var seed = 0; seed < Machines; seed++)
        {
            Machine machine = kind == "behaviour" ? DrawTwoWay(new(seed)) : RandomMachines.Bounded(new(seed));
            var facts = kind == "substitution" ? Substitutions((StreamingMachine)machine) : Whole(machine);
            if (facts.Periodicity is { } periodicity)
            {
                Assert.Equal((seed, (int)periodicity.Period), (seed, PeriodOf(periodicity.Word.Text!)));
                Assert.Equal(0, periodicity.Period % Math.Max(periodicity.Cycle.States.Count, periodicity.Cycle.Registers.Count));
                periodic++;
            }

            if (facts.Size <= MostListed)
            {
                var words = ShortestWords(machine.Alphabet, ElementOf);
                var witness = words.Find(word => PeriodOf(word) > 1);
                Assert.Equal(
                    (seed, (int?)words.Count, witness?.Length, witness is null ? words.Max(IndexOf) : (int?)null),
                    (seed, facts.Size, facts.Periodicity?.Word.Characters.Count, facts.Index));
                listed++;
            }

            string ElementOf(string word) => Replay.Element(machine, word, keepsOrder: kind == "substitution");

            int IndexOf(string word) =>
                Enumerable.Range(0, Settled).First(n => ElementOf(Replay.Repeat(word, n)) == ElementOf(Replay.Repeat(word, n + 1)));

            int PeriodOf(string word)
            {
                var settled = ElementOf(Replay.Repeat(word, Settled));
                return Enumerable.Range(1, Settled).First(period => ElementOf(Replay.Repeat(word, Settled + period)) == settled);
            }
        }

        Assert.InRange(listed, 400, Machines);
        Assert.InRange(periodic, 100, Machines - 100);
    }

    [Fact]
    public void The_substitution_monoid_is_aperiodic_exactly_when_the_flow_monoid_is_and_its_index_is_bounded()
    {
        var aperiodic = 0;
        for (var seed = 0; seed < 1000; seed++)
        {
            var machine = RandomMachines.Bounded(new(seed));
            var (flows, substitutions) = (Whole(machine), Substitutions(machine));
            Assert.Equal((seed, flows.Aperiodic!.Value), (seed, substitutions.Aperiodic!.Value));
            if (flows.Index is { } index)
            {
                var k = ReferenceBounds.LeastBound(machine, atMost: 100)!.Value;
                Assert.InRange(substitutions.Index!.Value, index, index + ((k + 1) * (machine.Registers.Count + 1)));
                aperiodic++;
            }
        }

        Assert.InRange(aperiodic, 400, 900);
    }

    [Fact]
    public void The_flow_monoid_is_finite_exactly_when_the_machine_is_bounded()
    {
        var finite = 0;
        for (var seed = 0; seed < Machines; seed++)
        {
            var machine = RandomMachines.PossiblyUnbounded(new(seed), new() { MaxStates = 3 });
            if (Boundedness.FindGrowth(machine, Replay.NewBudget()) is { } growth)
            {
                var powers = Enumerable.Range(1, 5).Select(n => Replay.Element(machine, Replay.Repeat(growth.Loop.Text!, n)));
                Assert.Equal(5, powers.Distinct().Count());
            }
            else
            {
                Assert.NotNull(Whole(machine).Size);
                finite++;
            }
        }

        Assert.InRange(finite, 100, Machines - 100);
    }

    [Fact]
    public void The_period_is_the_least_common_multiple_of_the_cycles()
    {
        var machine = SstText.MachineOf("registers A, B, X, Y, Z\nstate S { any { A, B, X, Y, Z = B, A, Y, Z, X }; end -> accept }");
        Assert.Equal(6, Whole(machine).Periodicity!.Period);
    }

    [Fact]
    public void Stops_at_the_first_periodic_element_and_keeps_it_past_a_limit()
    {
        var machine = SstText.MachineOf(Repository.Example("CsvColumns"));
        var limits = new Limits(MaxMonoidSize: 50);
        var untilPeriodic = TransitionMonoid.Of(machine, MonoidExtent.UntilPeriodic, limits, Cancellation);
        Assert.True(untilPeriodic is { Aperiodic: false, Size: null, StoppedBy: null });
        var whole = TransitionMonoid.Of(machine, MonoidExtent.Whole, limits, Cancellation);
        Assert.True(whole is { Aperiodic: false, Size: null, StoppedBy: not null });
    }

    [Theory]
    [InlineData(3)]
    [InlineData(8)]
    public void A_machine_of_a_dozen_states_gets_its_full_number_of_elements(int registers) =>
        Assert.Contains("limit of 100,000 elements.", Whole(SstText.MachineOf(LargeDefinitions.HugeMonoid(12, registers))).StoppedBy);

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    private static MonoidFacts Whole(Machine machine) => TransitionMonoid.Of(machine, MonoidExtent.Whole, Limits.Default, Cancellation);

    private static MonoidFacts Substitutions(StreamingMachine machine) =>
        TransitionMonoid.OfSubstitutions(machine, MonoidExtent.Whole, Limits.Default, Cancellation);

    // Few of the usual two-way machines are periodic, so most of these have their transitions on characters drawn anew.
    private static TwoWayMachine DrawTwoWay(Random random)
    {
        var machine = RandomMachines.TwoWay(random, new() { MaxStates = 3 });
        return random.Next(4) == 0 ? machine : new(machine.Alphabet, [.. machine.States.Select(state => state with
        {
            OnClass = [.. state.OnClass.Select(_ =>
                new TwoWayTransition(Word.Empty, random.GetItems(Moves, 1)[0], random.Next(machine.StateCount)))],
        })]);
    }

    private static List<string> ShortestWords(Alphabet alphabet, Func<string, string> elementOf)
    {
        List<string> words = [""];
        HashSet<string> elements = [elementOf("")];
        for (var index = 0; index < words.Count; index++)
        {
            var longer = Enumerable.Range(0, alphabet.Count).Select(letter => words[index] + RandomMachines.LetterOf(alphabet, letter));
            words.AddRange([.. longer.Where(word => elements.Add(elementOf(word)))]);
        }

        return words;
    }
}
