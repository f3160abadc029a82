using TransducerGen.Compiler.Tuning;
using TransducerGen.Core;
using TransducerGen.Core.Analysis.Lengths;
using TransducerGen.Core.Definitions;
using TransducerGen.Core.Syntax;

namespace TransducerGen.Compiler.Planning;

/// <summary>The one place that chooses how a definition runs, and each of its stages and functions.</summary>
internal sealed class TransducerPlanner(
    CheckedDefinition source, Backend backend, Limits limits, PlannerSettings settings, CancellationToken cancellation)
{
    // A larger machine runs from tables, or its code would dwarf that of the matcher, which does most of the work.
    private const int MaxArmsBesideMatcher = 60;

    private readonly Dictionary<Definition, TransducerPlan> _plans = [];

    /// <exception cref="LimitExceededException">A back end other than <see cref="Backend.Auto"/> needs too large a machine.</exception>
    public static TransducerPlan Plan(
        CheckedDefinition source, Backend backend, Limits limits, PlannerSettings settings, CancellationToken cancellation) =>
        new TransducerPlanner(source, backend, limits, settings, cancellation)
            .Plan(source.Definition ?? throw new ArgumentException("The definition could not be read.", nameof(source)));

    private TransducerPlan Plan(Definition definition)
    {
        if (_plans.TryGetValue(definition, out var known))
        {
            return known;
        }

        Strategy strategy = (backend, definition) switch
        {
            (_, { Kind: DefinitionKind.Chain }) => PlanChain(definition),
            (Backend.Auto, { Rules: { } rules }) when RulePlanner.CanPlan(rules) =>
                WithStreamForm(definition, RulePlanner.Plan(rules, settings, cancellation)),
            _ => PlanMachine(definition),
        };

        var (utf16Bound, utf8Bound) = (BoundOf(definition, utf8: false), BoundOf(definition, utf8: true));
        var functions = definition.Callees.OfType<Function>().ToDictionary(function => function, function => Plan(function.Definition));
        return _plans[definition] = new(strategy, utf16Bound, utf8Bound) { Functions = functions };
    }

    private OutputBound BoundOf(Definition definition, bool utf8) =>
        settings.PlansCode ? definition.OutputBound(utf8, cancellation) : new(int.MaxValue, int.MaxValue);

    // A machine that is made of stages is total, as only those that are get fused.
    private MachineFacts FactsOf(Definition stage) =>
        source.FactsOfParts.TryGetValue(stage, out var facts) ? facts : new() { Total = true };

    private Strategy PlanMachine(Definition definition)
    {
        var machine = new MachinePlanner(definition, FactsOf(definition), limits, settings, cancellation).Plan(backend);
        return definition.MarksWithin(limits, cancellation) is { } marks
            ? new MarkingPlan(new(machine, new(0, 0), new(0, 0)), [.. marks.Calls.Select(call => call.Callee)])
            : machine;
    }

    private ChainPlan PlanChain(Definition chain)
    {
        var maxStates = backend == Backend.Auto && settings.PlansCode ? settings.MaxFusedStates : 0;
        var fusion = new StageFusion(stage => FactsOf(stage).Total == true, maxStates, cancellation);
        List<StagePlan> stages = [.. fusion.Fuse(chain.Stages).Select(group =>
        {
            var stage = group.First == group.Last ? chain.Stages[group.First] : null;
            var name = stage is null || (group.First == 0 && stage.Function is null) ? "" : stage.Describe(group.First);
            return new StagePlan(Plan(group.Definition), group.First + 1, group.Last + 1, stage?.Function, name);
        })];
        return new(stages, CensusPlanner.Plan(stages.ConvertAll(stage => stage.Plan.Strategy)));
    }

    // A matcher that may look back any distance must keep all that it has read, where a machine keeps only a state.
    private RulePlan WithStreamForm(Definition definition, RulePlan plan)
    {
        if (!plan.HoldsWholeStream || !definition.IsPlain || definition.TryMachineWithin(limits, cancellation) is null)
        {
            return plan;
        }

        var compact = settings with { MaxArms = Math.Min(settings.MaxArms, MaxArmsBesideMatcher) };
        var machine = new MachinePlanner(definition, FactsOf(definition), limits, compact, cancellation).Plan(backend);
        return plan with { ForStreams = machine.ForStreams };
    }
}
