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
/// <param name="Machine">As written, less the unreachable states. Rewrite rules are lowered to a bounded <see cref="StreamingMachine"/>.</param>
/// <param name="Origin">Where to report a finding about the whole definition: its first state's name or its first rule.</param>
/// <param name="Search">For rewrite rules, how text without a match can be passed over; null if it cannot.</param>
public sealed record Definition(
    DefinitionKind Kind,
    Machine Machine,
    EquatableArray<Requirement> Requirements,
    EquatableArray<TestCase> Tests,
    bool AllowsPeriodic,
    TextRange Origin,
    SearchHints? Search = null,
    RuleSet? Rules = null);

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
