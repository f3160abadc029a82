using TransducerGen.Core.Machines;

namespace TransducerGen.Core.Tests.Constructions;

/// <summary>Checks what every construction promises, and counts the machines on which the checks meant something.</summary>
internal sealed class Promises
{
    private const int MaxLength = 7;

    private int _words;
    private int _acceptedWords;
    private int _periodic;

    // The sources that were aperiodic, with all their results proven so too.
    private int _aperiodic;

    /// <summary>
    /// Asserts that each result has the source's function on all words up to length 7, and is not periodic unless the source is.
    /// </summary>
    public void Check(int seed, Machine source, params Machine[] results)
    {
        Assert.All(results.OfType<TwoWayMachine>().SelectMany(result => result.States), AssertStaysOnTheTape);
        foreach (var word in RandomMachines.AllWords(source.Alphabet, MaxLength))
        {
            var expected = Interpreter.Run(source, word);
            _words++;
            _acceptedWords += expected.Output is null ? 0 : 1;
            foreach (var actual in results.Select(result => Interpreter.Run(result, word)))
            {
                if (actual.Output != expected.Output || (actual.Looped && !expected.Looped))
                {
                    Assert.Fail($"Seed {seed}, input \"{word}\": {expected} became {actual}.");
                }
            }
        }

        if (Samples.IsAperiodic(source) == true)
        {
            var verdicts = Array.ConvertAll(results, Samples.IsAperiodic);
            Assert.False(verdicts.Contains(false), $"Seed {seed}: an aperiodic machine became periodic.");
            _aperiodic += verdicts.Contains(null) ? 0 : 1;
        }
        else
        {
            _periodic++;
        }
    }

    public void AssertCoverage(int aperiodic, int periodic)
    {
        Assert.InRange(_aperiodic, aperiodic, int.MaxValue);
        Assert.InRange(_periodic, periodic, int.MaxValue);
        Assert.InRange((double)_acceptedWords / _words, 0.5, 0.95);
    }

    // Even a rule that no run takes must be one that the language and the code generator allow.
    private static void AssertStaysOnTheTape(TwoWayState state) =>
        Assert.True(state is { AtBegin: not { Move: Move.Left }, AtEnd: not { Move: Move.Right } }, $"{state.Name} leaves the tape.");
}
