using TransducerGen.Core.Machines;
using TransducerGen.Core.Syntax;

namespace TransducerGen.Core.Definitions.Checks;

/// <summary>What the checks of one definition share, and where they put their results.</summary>
internal sealed class CheckContext(Definition definition, Limits limits, CancellationToken cancellation)
{
    private const int ShareForFacts = 10;
    private const int ShareForRewriteFacts = 100;

    public Definition Definition => definition;

    /// <summary>For rewrite rules, ask only once it is known to be within the limits.</summary>
    public Machine Machine => definition.MachineWithin(limits, cancellation);

    /// <summary>The machine of rewrite rules is ours, so its states and registers mean nothing to the user.</summary>
    public bool IsRewrite => definition.Kind == DefinitionKind.Rewrite;

    public Limits Limits => limits;

    /// <summary>
    /// For a search that can only add a fact. It runs on each edit and no one has asked for it, so it gets a small share.
    /// </summary>
    public Limits LimitsForFacts => limits.Share(IsRewrite ? ShareForRewriteFacts : ShareForFacts);

    public CancellationToken Cancellation => cancellation;

    public MachineFacts Facts { get; set; } = new();

    public List<Finding> Findings { get; } = [];

    /// <summary>The strictest requirement of a kind, if there is one.</summary>
    public Requirement? Required(RequirementKind kind) =>
        definition.Requirements.Where(requirement => requirement.Kind == kind).OrderBy(requirement => requirement.Bound).FirstOrDefault();

    public Budget BudgetFor(string task) => new(task, limits, cancellation);

    public void Report(FindingKind kind, TextRange range, string message) => Findings.Add(new(kind, range, message));
}
