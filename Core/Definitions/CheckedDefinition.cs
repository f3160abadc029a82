namespace TransducerGen.Core.Definitions;

/// <summary>A definition after every check that the build makes.</summary>
/// <param name="Definition">Null if the text could not be read. It may be present along with errors.</param>
/// <param name="Findings">In the order of the text.</param>
public sealed record CheckedDefinition(
    DefinitionSource Source, Definition? Definition, MachineFacts Facts, EquatableArray<Finding> Findings)
{
    /// <summary>For each stage and function. Those of a stage with calls speak of its machine, which only marks them.</summary>
    public IReadOnlyDictionary<Definition, MachineFacts> FactsOfParts { get; init; } = new Dictionary<Definition, MachineFacts>();

    /// <summary>For each of them taken with its stages and what it calls, and with its claims. Null for one that is unbounded.</summary>
    public IReadOnlyDictionary<Definition, MachineFacts?> WholeFactsOfParts { get; init; } = new Dictionary<Definition, MachineFacts?>();

    public bool HasErrors => Findings.Any(finding => finding.Severity == Severity.Error);
}
