using TransducerGen.Core.Analysis.Monoids;
using TransducerGen.Core.Machines;
using TransducerGen.Core.Unicode;

namespace TransducerGen.Core.Tests.Constructions;

/// <summary>Where the tests of the constructions get their machines, and what they ask of them.</summary>
internal static class Samples
{
    private static readonly MachineShape TwoClasses = new() { Alphabet = MachineShape.AlphabetOf(CodePointSet.Of('a')), Functions = true };

    // A search this short settles nearly every small machine. The tests count those that it settles.
    private static readonly Limits MonoidLimits = new(MaxMonoidSize: 2_000);

    public static Budget NewBudget() => new("Testing", Limits.Default, CancellationToken.None);

    public static StreamingMachine Sst(string text) => (StreamingMachine)SstText.MachineOf(text);

    public static TwoWayMachine TwoWay(string text) => (TwoWayMachine)SstText.MachineOf(text);

    /// <summary>Most have two classes, as three make thirteen times as many words to compare.</summary>
    public static IEnumerable<(int Seed, T Machine)> Random<T>(int count, Func<Random, MachineShape, T> draw) =>
        Enumerable.Range(0, count).Select(seed => (seed, draw(new(seed), seed % 25 == 0 ? new() : TwoClasses)));

    public static bool? IsAperiodic(Machine machine) =>
        TransitionMonoid.Of(machine, MonoidExtent.UntilPeriodic, MonoidLimits, CancellationToken.None).Aperiodic;

    /// <summary>What a run has emitted when it first reaches each position from 1 on.</summary>
    public static List<string> OutputOnArrival(Machine machine, string input)
    {
        var (outputs, emitted) = (new List<string>(), "");
        Interpreter.Run(machine, input, NewBudget(), step =>
        {
            if (step.Position > outputs.Count)
            {
                outputs.Add(emitted);
            }

            emitted += step.Emitted;
        });
        return outputs;
    }
}
