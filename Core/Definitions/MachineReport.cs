using TransducerGen.Core.Analysis;
using TransducerGen.Core.Analysis.Flows;
using TransducerGen.Core.Analysis.Monoids;
using TransducerGen.Core.Machines;
using TransducerGen.Core.Syntax;

namespace TransducerGen.Core.Definitions;

/// <summary>
/// All the properties that <c>transducergen check</c> prints, named as its JSON keys. Null stands for undecided, or for not applicable.
/// </summary>
public sealed record MachineReport
{
    // Rules run without their one-pass machine, so facts about it are not worth more than about a second.
    private const int ShareForRules = 5;

    // The monoids of so small a machine can often be listed, given the whole limit.
    private const int FewStates = 64;

    public DefinitionKind? Kind { get; init; }

    public int? States { get; init; }

    /// <summary>Null for a two-way machine too.</summary>
    public int? Registers { get; init; }

    public bool? Copyless { get; init; }

    public long? Bound { get; init; }

    public bool? Aperiodic { get; init; }

    public int? AperiodicityIndex { get; init; }

    public int? MonoidSize { get; init; }

    public int? SubstitutionIndex { get; init; }

    public int? SubstitutionMonoidSize { get; init; }

    public string? Witness { get; init; }

    /// <summary>For a chain, one for each of its <see cref="Definition.SingleStages"/>.</summary>
    public EquatableArray<MachineReport> Stages { get; init; }

    /// <summary>Lists whole monoids and gives the searches more of the limits than a build does. It never passes a limit.</summary>
    public static MachineReport Of(CheckedDefinition result, Limits limits, CancellationToken ct)
    {
        if (result.Definition is { Kind: DefinitionKind.Chain } chain)
        {
            var reports = chain.SingleStages.Distinct()
                .ToDictionary(
                    stage => stage, stage => Of(result with { Definition = stage, Facts = result.FactsOfParts[stage] }, limits, ct));
            return new() { Kind = chain.Kind, Stages = [.. chain.SingleStages.Select(stage => reports[stage])] };
        }

        if (result.Definition is not { } definition)
        {
            return new();
        }

        var isUnasked = definition is { Rules: not null, RequirementOnMachine: null };
        var share = limits.Share(ShareForRules);
        if ((isUnasked ? ReducedMachine(definition, share, ct) : definition.TryMachineWithin(limits, ct)) is not { } machine)
        {
            return new() { Kind = definition.Kind };
        }

        limits = isUnasked && machine.StateCount > FewStates ? share : limits;
        var report = new MachineReport { Kind = definition.Kind, States = machine.StateCount, Copyless = result.Facts.Copyless };
        if (machine is StreamingMachine streaming)
        {
            report = report with { Registers = streaming.Registers.Count, Copyless = report.Copyless ?? IsCopyless(streaming, limits, ct) };
            if (result.Facts.Bounded != true)
            {
                return report;
            }

            var substitutions = TransitionMonoid.OfSubstitutions(streaming, MonoidExtent.Whole, limits, ct);
            report = report with
            {
                Bound = report.Copyless == true
                    ? 1
                    : result.Facts.Bound ?? Boundedness.FindLeastBound(streaming, new("Finding the least bound", limits, ct)).Exactly,
                SubstitutionIndex = substitutions.Index,
                SubstitutionMonoidSize = substitutions.Size,
            };
        }

        var monoid = TransitionMonoid.Of(machine, MonoidExtent.Whole, limits, ct);
        return report with
        {
            Aperiodic = monoid.Aperiodic,
            AperiodicityIndex = monoid.Index,
            MonoidSize = monoid.Size,
            Witness = monoid.Periodicity?.Word.Text,
        };
    }

    // A machine that only the share has kept from being reduced is not the one that the other commands show.
    private static Machine? ReducedMachine(Definition rules, Limits share, CancellationToken ct) =>
        rules.TryMachineWithin(share, ct) is { } machine && rules.Rules!.LowerWithin(share, ct).IsReduced ? machine : null;

    private static bool? IsCopyless(StreamingMachine machine, Limits limits, CancellationToken ct)
    {
        try
        {
            return Boundedness.FindFork(machine, new("Deciding whether the machine is copyless", limits, ct)) is null;
        }
        catch (LimitExceededException)
        {
            return null;
        }
    }
}
