using TransducerGen.Core.Analysis;
using TransducerGen.Core.Constructions;
using TransducerGen.Core.Machines;
using TransducerGen.Core.Patterns;

namespace TransducerGen.Core.Definitions;

public enum DefinitionKind
{
    Sst,
    TwoWay,
    Rewrite,
}

/// <summary>A definition with its names resolved, ready to be checked.</summary>
/// <param name="Machine">As written, less the unreachable states. Null for rewrite rules: see <see cref="MachineWithin"/>.</param>
/// <param name="Origin">Where to report a finding about the whole definition: its first state's name or its first rule.</param>
/// <param name="Rules">Null exactly when there is a <paramref name="Machine"/>.</param>
public sealed record Definition(
    DefinitionKind Kind,
    Machine? Machine,
    EquatableArray<Requirement> Requirements,
    EquatableArray<TestCase> Tests,
    bool AllowsPeriodic,
    TextRange Origin,
    RuleSet? Rules = null)
{
    public EquatableArray<Claim> Claims { get; init; }

    /// <summary>The machine as written, or the one-pass machine of the rules, which is built when it is first asked for.</summary>
    /// <exception cref="LimitExceededException">The machine of the rules is too large.</exception>
    public Machine MachineWithin(Limits limits, CancellationToken cancellation) => Machine ?? Rules!.LowerWithin(limits, cancellation).Machine;

    /// <summary>Null if the machine of the rules is too large.</summary>
    public Machine? TryMachineWithin(Limits limits, CancellationToken cancellation)
    {
        try
        {
            return MachineWithin(limits, cancellation);
        }
        catch (LimitExceededException)
        {
            return null;
        }
    }

    /// <summary>Needs no machine for rewrite rules.</summary>
    public OutputBound OutputBound(bool utf8, CancellationToken cancellation) =>
        Rules is null ? MachineOutputBound.Of(Machine!, utf8, cancellation) : RuleOutputBound.Of(Rules, utf8);
}

public enum RequirementKind
{
    Copyless,
    Bounded,
    Aperiodic,
    Total,
}

/// <param name="Bound">The k of <c>require bounded k</c>.</param>
public sealed record Requirement(RequirementKind Kind, int Bound, TextRange Origin);

/// <param name="Expected">Null for <c>reject</c>.</param>
public sealed record TestCase(string Input, string? Expected, TextRange Origin);

/// <param name="Definition">Null exactly when one of the findings is an error.</param>
public sealed record ReadResult(Definition? Definition, EquatableArray<Finding> Findings);
