namespace TransducerGen.Core.Definitions;

/// <summary>What has been proven about a definition's machine. Null stands for undecided, or for not applicable.</summary>
public sealed record MachineFacts
{
    public bool? Copyless { get; init; }

    /// <summary>Whether a streaming machine is k-bounded for some k. This can be known when the least k is not.</summary>
    public bool? Bounded { get; init; }

    /// <summary>The least k for which the machine is k-bounded.</summary>
    public long? Bound { get; init; }

    public bool? Aperiodic { get; init; }

    public int? AperiodicityIndex { get; init; }

    /// <summary>A shortest periodic word.</summary>
    public string? PeriodicWitness { get; init; }

    public bool? Total { get; init; }

    /// <summary>Whether a two-way machine runs for ever on some input.</summary>
    public bool? CanLoop { get; init; }

    /// <summary>The claims that hold, as they are written after <c>require</c>.</summary>
    public EquatableArray<string> Proved { get; init; }
}
