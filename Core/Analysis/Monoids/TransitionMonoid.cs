using System.Numerics;
using TransducerGen.Core.Machines;

namespace TransducerGen.Core.Analysis.Monoids;

/// <summary>
/// The monoids of the paper's sections 2.2 and 3, over all of Unicode. A streaming machine must be bounded, or they are infinite.
/// Past a limit they give what has been found so far.
/// </summary>
public static class TransitionMonoid
{
    /// <summary>The flow monoid of a streaming machine, or the behaviour monoid of a two-way one.</summary>
    public static MonoidFacts Of(Machine machine, MonoidExtent extent, Limits limits, CancellationToken ct)
    {
        var budget = new MonoidBudget(machine.StateCount, limits, ct);
        IMonoidAlgebra algebra = machine is StreamingMachine streaming
            ? new StreamingAlgebra(streaming, keepsOrder: false, budget)
            : new BehaviourAlgebra((TwoWayMachine)machine, budget);
        return new MonoidSearch(algebra, extent, budget).Run(machine.Alphabet);
    }

    /// <summary>Like the flow monoid, but it also knows the order in which registers are concatenated.</summary>
    public static MonoidFacts OfSubstitutions(StreamingMachine machine, MonoidExtent extent, Limits limits, CancellationToken ct)
    {
        var budget = new MonoidBudget(machine.StateCount, limits, ct);
        return new MonoidSearch(new StreamingAlgebra(machine, keepsOrder: true, budget), extent, budget).Run(machine.Alphabet);
    }
}

public enum MonoidExtent
{
    /// <summary>Enough to decide aperiodicity.</summary>
    UntilPeriodic,

    /// <summary>Enough to know the size too.</summary>
    Whole,
}

/// <param name="Size">With the identity; null unless every element was met.</param>
/// <param name="Index">The least n with xⁿ = xⁿ⁺¹ for every x; null unless the monoid is proven aperiodic.</param>
/// <param name="Periodicity">Null unless the monoid is proven periodic.</param>
/// <param name="StoppedBy">The message of the limit that cut the search short, if one did.</param>
public sealed record MonoidFacts(int? Size, int? Index, Periodicity? Periodicity, string? StoppedBy)
{
    public bool? Aperiodic => Periodicity is not null ? false : Index is not null ? true : null;
}

/// <param name="Word">A shortest periodic word.</param>
/// <param name="Period">The least p for which n and n + p repeats of the word act alike, once n is large.</param>
/// <param name="Cycle">One of the cycles, whose lengths have the period as their least common multiple.</param>
public sealed record Periodicity(Witness Word, BigInteger Period, Cycle Cycle);

/// <summary>What goes round as a word repeats: several states, or several registers in one state.</summary>
/// <param name="States">In the order in which they follow each other.</param>
/// <param name="Registers">Empty if there are several states.</param>
/// <param name="Direction">The way in which the head travels over the repeats.</param>
public sealed record Cycle(EquatableArray<int> States, EquatableArray<int> Registers, Move Direction = Move.Right);
