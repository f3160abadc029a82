namespace TransducerGen.Compiler;

/// <summary>The planner's thresholds. Builds use the defaults; tests change them to send small machines down every path.</summary>
public sealed record PlannerSettings
{
    public static PlannerSettings Default { get; } = new();

    /// <summary>When false, every register is a rope and every character takes a step of its own.</summary>
    public bool Optimize { get; init; } = true;

    /// <summary>A machine with more arms than this runs from tables, as its code would slow the build by seconds.</summary>
    public int MaxArms { get; init; } = 2_000;

    /// <summary>How much goes into one method, in estimated JIT locals. The JIT stops inlining and tracking them near 1,000.</summary>
    public int MaxMethodWeight { get; init; } = 620;
}
