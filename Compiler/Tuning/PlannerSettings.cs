namespace TransducerGen.Compiler.Tuning;

/// <summary>The planner's thresholds. Builds use the defaults; tests change them to send small machines down every path.</summary>
public sealed record PlannerSettings
{
    public static PlannerSettings Default { get; } = new();

    /// <summary>When false, every register is a rope and every character takes a step of its own.</summary>
    public bool Optimize { get; init; } = true;

    /// <summary>
    /// When false, the plan is for the runtime's interpreters alone, and has nothing that only speeds up code or sizes a span.
    /// A stream gets the same machine as with code, so that it rejects with the same message and holds back no more.
    /// </summary>
    public bool PlansCode { get; init; } = true;

    /// <summary>Rules with more parts than this get no matcher, as the JIT would not optimize it. The interpreter runs them.</summary>
    public int MaxPatternNodes { get; init; } = 4_000;

    /// <summary>From this many literals in a row, a choice is matched through a trie.</summary>
    public int MinListedWords { get; init; } = 24;

    /// <summary>If set, the steps that a matcher may take for each code unit, in place of a number that suits its pattern.</summary>
    public int? FuelPerUnit { get; init; }

    /// <summary>A machine with more arms than this runs from tables, as its code would slow the build and its first calls.</summary>
    public int MaxArms { get; init; } = 1_000;

    /// <summary>Stages are fused into a machine of at most this many states. Larger ones were no faster than their stages.</summary>
    public int MaxFusedStates { get; init; } = 4;

    /// <summary>How much goes into one method, in estimated JIT locals. The JIT stops inlining and tracking them near 1,000.</summary>
    public int MaxMethodWeight { get; init; } = 620;
}
