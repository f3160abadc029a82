using TransducerGen.Core.Analysis;
using TransducerGen.Core.Machines;
using TransducerGen.Core.Unicode;

namespace TransducerGen.Core.Tests.Analysis;

public class OutcomesTests
{
    private const int LongestTried = 5;

    [Theory]
    [InlineData(false, false)]
    [InlineData(false, true)]
    [InlineData(true, false)]
    [InlineData(true, true)]
    public void Each_witness_ends_as_it_says_and_no_shorter_input_does(bool twoWay, bool surrogates)
    {
        var shape = surrogates
            ? new MachineShape { Alphabet = MachineShape.AlphabetOf(CodePointSet.Of(0xD800), CodePointSet.Of(0xDC00)) }
            : new();

        // Joined into a pair, the two surrogates are one character of the third class, and that input is on the list already.
        var words = RandomMachines.AllWords(shape.Alphabet, LongestTried)
            .Where(word => CodePoints.Of(word).Count() == word.Length)
            .ToList();
        var (rejecting, looping) = (0, 0);
        for (var seed = 0; seed < 300; seed++)
        {
            Machine machine = twoWay ? RandomMachines.TwoWay(new(seed), shape) : RandomMachines.Copyless(new(seed), shape);
            var outcomes = Outcomes.Of(machine, Replay.NewBudget());
            AssertShortest(outcomes.Accepted, result => result.Output is not null);
            AssertShortest(outcomes.Rejected, result => result.Output is null);
            AssertShortest(outcomes.Looping, result => result.Looped);
            rejecting += outcomes.Rejected is null ? 0 : 1;
            looping += outcomes.Looping is null ? 0 : 1;

            void AssertShortest(Witness? witness, Func<RunResult, bool> shows)
            {
                Assert.True(witness is null || shows(Interpreter.Run(machine, witness.Text!)), $"Seed {seed}");
                var length = witness?.Characters.Count <= LongestTried ? witness.Characters.Count : (int?)null;
                Assert.Equal((seed, words.Find(word => shows(Interpreter.Run(machine, word)))?.Length), (seed, length));
            }
        }

        Assert.InRange(rejecting, 50, 250);
        Assert.Equal(twoWay, looping >= 20);
    }
}
