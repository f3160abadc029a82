using System.Runtime.CompilerServices;
using TransducerGen.Core.Analysis.Lengths;
using TransducerGen.Core.Constructions;
using TransducerGen.Core.Functions;
using TransducerGen.Core.Machines;
using TransducerGen.Core.Patterns;
using TransducerGen.Core.Syntax;

namespace TransducerGen.Core.Definitions;

/// <summary>A definition, a function or a stage with its names resolved, ready to be checked.</summary>
/// <param name="Machine">
/// As written, less the unreachable states, and with <see cref="Calls"/> as marks. Null for rewrite rules (see <see cref="MachineWithin"/>)
/// and for a chain.
/// </param>
/// <param name="Origin">Where to report a finding about the whole definition: its first state's name or its first rule.</param>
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

    /// <summary>Those of a chain. Tests, claims and <c>require total</c> are the chain's own.</summary>
    public EquatableArray<Stage> Stages { get; init; }

    /// <summary>Null unless it is a machine that makes calls.</summary>
    public MachineCalls? Calls { get; init; }

    /// <summary>The functions that it declares, whether it uses them or not.</summary>
    public EquatableArray<Function> Functions { get; init; }

    /// <summary>The first requirement for which rewrite rules need their one-pass machine, if any.</summary>
    public Requirement? RequirementOnMachine => Requirements.FirstOrDefault(requirement => requirement.Kind != RequirementKind.Total);

    /// <summary>What its own rules call, each once. A chain has no rules.</summary>
    public IEnumerable<Callee> Callees => (Rules?.Callees ?? Calls?.Marks.Calls.Select(call => call.Callee) ?? []).Distinct();

    /// <summary>Whether one machine or one pass of rules does all, with no call and no <c>otherwise</c>.</summary>
    public bool IsPlain => Kind != DefinitionKind.Chain && Rules?.Otherwise is null && !Callees.Any();

    /// <summary>
    /// The stages that run in turn, with those of the functions among them. It is its own only stage unless it is a chain.
    /// </summary>
    public IEnumerable<Definition> SingleStages => Stages.IsEmpty ? [this] : Stages.SelectMany(stage => stage.Definition.SingleStages);

    /// <summary>
    /// The machine as written, or the one-pass machine of the rules, which is built when it is first asked for. It is not for a chain.
    /// Unless the definition <see cref="IsPlain"/>, its output has the marks of <see cref="MarksWithin"/>.
    /// </summary>
    /// <exception cref="LimitExceededException">The machine of the rules is too large.</exception>
    public Machine MachineWithin(Limits limits, CancellationToken cancellation) =>
        Machine ?? Rules!.LowerWithin(limits, cancellation).Machine;

    /// <inheritdoc cref="MachineWithin"/>
    public CallMarks? MarksWithin(Limits limits, CancellationToken cancellation) =>
        Calls?.Marks ?? Rules?.LowerWithin(limits, cancellation).Marks;

    /// <summary>Null for a chain, and if the machine of the rules is too large.</summary>
    public Machine? TryMachineWithin(Limits limits, CancellationToken cancellation)
    {
        try
        {
            return Kind == DefinitionKind.Chain ? null : MachineWithin(limits, cancellation);
        }
        catch (LimitExceededException)
        {
            return null;
        }
    }

    /// <summary>Needs no machine for rewrite rules.</summary>
    public OutputBound OutputBound(bool utf8, CancellationToken cancellation) =>
        Rules is not null ? RuleOutputBound.Of(Rules, utf8)
        : Machine is not null ? MachineOutputBound.Of(Machine, utf8, cancellation).Then(Calls?.Marks.Growth(utf8) ?? 1, 0)
        : Stages.Select(stage => stage.Definition.OutputBound(utf8, cancellation))
            .Aggregate((bound, next) => bound.Then(next.PerUnit, next.Constant));

    // Functions share definitions, so comparing by content could take exponential time.
    public bool Equals(Definition? other) => ReferenceEquals(this, other);

    public override int GetHashCode() => RuntimeHelpers.GetHashCode(this);
}

/// <param name="Function">For <c>then Name</c>, the function whose definition it is.</param>
public sealed record Stage(Definition Definition, Function? Function = null)
{
    /// <summary>As a rejection names it.</summary>
    public string Describe(int index) =>
        FormattableString.Invariant($"stage {index + 1}{(Function is null ? "" : $" ('{Function.Name}')")}");
}

/// <param name="Written">The machine with its calls in place, for the interpreter and for people.</param>
public sealed record MachineCalls(Machine Written, CallMarks Marks);

/// <param name="Definition">Null exactly when one of the findings is an error.</param>
public sealed record ReadResult(Definition? Definition, EquatableArray<Finding> Findings);
