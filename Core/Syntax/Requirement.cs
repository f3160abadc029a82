namespace TransducerGen.Core.Syntax;

public enum RequirementKind
{
    Copyless,
    Bounded,
    Aperiodic,
    Total,
}

/// <param name="Bound">The k of <c>require bounded k</c>.</param>
public sealed record Requirement(RequirementKind Kind, int Bound, TextRange Origin);
