using TransducerGen.Core;
using TransducerGen.Core.Machines;
using TransducerGen.Core.Unicode;

namespace TransducerGen.TestSupport;

/// <summary>What <see cref="RandomMachines"/> may put in a machine.</summary>
public sealed record MachineShape
{
    /// <summary>By default three classes: 'a', 'b' and the rest.</summary>
    public Alphabet Alphabet { get; init; } = AlphabetOf(CodePointSet.Of('a'), CodePointSet.Of('b'));

    public int MaxStates { get; init; } = 4;

    public int MaxRegisters { get; init; } = 3;

    /// <summary>Whether every input must be accepted. Otherwise some machines are total and some are not.</summary>
    public bool Total { get; init; }

    /// <summary>Whether outputs use <c>upper</c>, <c>hex</c> and the other functions as well as plain <c>it</c>.</summary>
    public bool Functions { get; init; }

    public IReadOnlyList<string> Literals { get; init; } = ["1", "2", "3", "45", "-", "<=>"];

    /// <summary>The coarsest alphabet that tells the sets apart.</summary>
    public static Alphabet AlphabetOf(params IEnumerable<CodePointSet> sets) =>
        Alphabet.Separating(sets, new("Splitting", Limits.Default, default));
}
