using TransducerGen.Core.Machines;

namespace TransducerGen.Core.Analysis.Flows;

/// <summary>
/// How a streaming machine copies its registers: with the hidden output register, without the end rules, and on the states
/// that some input reaches. Nothing here builds a monoid.
/// </summary>
public static class Boundedness
{
    /// <summary>The nearest rule that uses a register twice; null if the machine is copyless.</summary>
    /// <exception cref="LimitExceededException">The budget has run out.</exception>
    public static Fork? FindFork(StreamingMachine machine, Budget budget)
    {
        var graph = new FlowGraph(machine, budget);
        var forks =
            from state in graph.States
            from step in graph.StepsFrom(state)
            from register in step.Flow.Forks
            select new Fork(
                register,
                step.Flow.TargetsOf(register).Any(target => target.Register == register),
                FlowGraph.InputOf([.. graph.ShortestWayTo(state), step]),
                step.Transition.Origin);
        return forks.FirstOrDefault();
    }

    /// <summary>Why the machine is unbounded, found in polynomial time; null if it is bounded.</summary>
    /// <exception cref="LimitExceededException">The budget has run out.</exception>
    public static Growth? FindGrowth(StreamingMachine machine, Budget budget) =>
        new FlowGraph(machine, budget) is var graph && graph.Forks.Any() ? new GrowthSearch(graph, budget).Find() : null;

    /// <summary>The least k for which a bounded machine is k-bounded, or as much of it as the budget finds.</summary>
    public static LeastBound FindLeastBound(StreamingMachine machine, Budget budget) => BoundSearch.Run(machine, budget);
}

/// <summary>A rule that uses a register twice.</summary>
/// <param name="IsKept">Whether the register still has its value afterwards.</param>
/// <param name="Input">A shortest input whose last character fires such a rule.</param>
public sealed record Fork(int Register, bool IsKept, Witness Input, TextRange Rule);

public enum GrowthRate
{
    Polynomial,
    Exponential,
}

/// <summary>After <paramref name="Prefix"/>, each <paramref name="Loop"/> adds to the copies of one register in another.</summary>
/// <param name="Into">Null for the output. When the growth is exponential, it is <paramref name="Register"/> itself.</param>
/// <param name="Rule">The first of the loop, which makes the copy.</param>
public sealed record Growth(GrowthRate Rate, int Register, int? Into, Witness Prefix, Witness Loop, TextRange Rule);

/// <summary>A run that puts several copies of one register into another.</summary>
/// <param name="Into">Null for the output.</param>
/// <param name="Input">A shortest input that ends with a run that makes so many copies.</param>
/// <param name="Rule">The last of the run, which brings the copies together.</param>
public sealed record Copying(int Register, int? Into, long Count, Witness Input, TextRange Rule);

/// <param name="Most">The run with the most copies that was found; null if none has more than one.</param>
/// <param name="StoppedBy">The message of the limit that cut the search short, if one did.</param>
public sealed record LeastBound(Copying? Most, string? StoppedBy)
{
    public long AtLeast => Most?.Count ?? 1;

    /// <summary>Null if the search was cut short, or the number is too large to count.</summary>
    public long? Exactly => StoppedBy is null && AtLeast < long.MaxValue ? AtLeast : null;
}
