using TransducerGen.Core.Analysis.Flows;
using TransducerGen.Core.Machines;

namespace TransducerGen.Core.Tests.Analysis;

public class BoundednessTests
{
    // No machine of this shape that is bounded comes near 200 copies.
    private const int AboveEveryBound = 200;

    private static readonly MachineShape Shape = new() { MaxRegisters = 4 };

    [Fact]
    public void Every_growth_shows_when_its_word_is_repeated_and_machines_without_one_are_bounded()
    {
        var kinds = new List<string>();
        for (var seed = 0; seed < 3000; seed++)
        {
            var machine = RandomMachines.PossiblyUnbounded(new(seed), Shape);
            if (Boundedness.FindGrowth(machine, Replay.NewBudget()) is not { } growth)
            {
                Assert.Equal(
                    (seed, ReferenceBounds.LeastBound(machine, AboveEveryBound)),
                    (seed, (int?)Boundedness.FindLeastBound(machine, Replay.NewBudget()).Exactly));
                Assert.Equal(ReferenceBounds.IsCopyless(machine), Boundedness.FindFork(machine, Replay.NewBudget()) is null);
                kinds.Add("bounded");
                continue;
            }

            var state = Replay.StateAfter(machine, growth.Prefix.Text!)!.Value;
            for (var repeats = 1; repeats <= 3; repeats++)
            {
                var copies = Replay.Copies(machine, state, Replay.Repeat(growth.Loop.Text!, repeats), growth.Register, growth.Into);
                Assert.True(
                    copies >= (growth.Rate == GrowthRate.Exponential ? 1 << repeats : repeats),
                    $"Seed {seed}: {copies} copies after {repeats} repeats.");
            }

            Assert.True(growth.Rate == GrowthRate.Exponential || !DoublesOnAShortWord(machine), $"Seed {seed} is exponential.");
            kinds.Add($"{growth.Rate} {growth.Into is null}");
        }

        Assert.Equal(4, kinds.Distinct().Count());
        Assert.All(kinds.CountBy(kind => kind), kind => Assert.InRange(kind.Value, 50, 3000));
    }

    [Fact]
    public void The_witness_of_the_least_bound_makes_that_many_copies_and_no_shorter_input_does()
    {
        for (var seed = 0; seed < 300; seed++)
        {
            var machine = RandomMachines.KBounded(new(seed));
            var most = Boundedness.FindLeastBound(machine, Replay.NewBudget()).Most!;
            Assert.Equal(most.Count, MostCopies(machine, most.Input.Text!, most.Register, most.Into));

            int[] registers = [.. Enumerable.Range(0, machine.Registers.Count)];
            var shorter =
                from word in RandomMachines.AllWords(machine.Alphabet, Math.Min(most.Input.Characters.Count - 1, 3))
                from register in registers
                from target in registers.Cast<int?>().Append(null)
                select MostCopies(machine, word, register, target);
            Assert.True(shorter.Max() < most.Count, $"Seed {seed}");
        }
    }

    [Fact]
    public void The_witness_of_a_fork_ends_in_a_rule_that_uses_its_register_twice()
    {
        for (var seed = 0; seed < 300; seed++)
        {
            var machine = RandomMachines.OneBounded(new(seed));
            var fork = Boundedness.FindFork(machine, Replay.NewBudget())!;
            var input = fork.Input.Text!;
            var state = Replay.StateAfter(machine, input[..^1])!.Value;
            var targets = Enumerable.Range(0, machine.Registers.Count).Cast<int?>().Append(null);
            Assert.True(targets.Sum(into => Replay.Copies(machine, state, input[^1..], fork.Register, into)) > 1, $"Seed {seed}");
            Assert.Equal(fork.IsKept, Replay.Copies(machine, state, input[^1..], fork.Register, fork.Register) > 0);
        }
    }

    [Theory]
    [InlineData(10, 1024L)]
    [InlineData(62, 1L << 62)]
    [InlineData(70, null)]
    public void Counts_copies_without_overflow(int doublings, long? bound)
    {
        var states = Enumerable.Range(0, doublings).Select(state => $"state S{state} {{ any {{ X += X }} -> S{state + 1} }}\n");
        var text = $"registers X\n{string.Concat(states)}state S{doublings} {{ end {{ emit X }} -> accept }}";
        var machine = (StreamingMachine)SstText.MachineOf(text);
        Assert.Null(Boundedness.FindGrowth(machine, Replay.NewBudget()));
        Assert.Equal(bound, Boundedness.FindLeastBound(machine, Replay.NewBudget()).Exactly);
    }

    private static int MostCopies(StreamingMachine machine, string input, int register, int? into) => Enumerable.Range(0, input.Length + 1)
        .Max(start => Replay.StateAfter(machine, input[..start]) is { } state
            ? Replay.Copies(machine, state, input[start..], register, into)
            : 0);

    private static bool DoublesOnAShortWord(StreamingMachine machine) => (
        from word in RandomMachines.AllWords(machine.Alphabet, 2)
        from state in Enumerable.Range(0, machine.StateCount)
        where word.Aggregate((int?)state, (at, letter) =>
            at is { } source ? machine.States[source].OnClass[machine.Alphabet.ClassOf(letter)]?.Target : null) == state
        from register in Enumerable.Range(0, machine.Registers.Count)
        select Replay.Copies(machine, state, word + word, register, register)).Any(copies => copies > 1);
}
