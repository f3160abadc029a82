using TransducerGen.Core;
using TransducerGen.Core.Definitions;

namespace TransducerGen.Compiler.Planning;

/// <summary>The one place that chooses how a definition runs.</summary>
internal static class TransducerPlanner
{
    // A larger machine runs from tables, or its code would dwarf that of the matcher, which does most of the work.
    private const int MaxArmsBesideMatcher = 60;

    /// <exception cref="LimitExceededException">A back end other than <see cref="Backend.Auto"/> needs too large a machine.</exception>
    public static TransducerPlan Plan(CheckedDefinition source, Backend backend, Limits limits, PlannerSettings settings, CancellationToken cancellation)
    {
        var definition = source.Definition ?? throw new ArgumentException("The definition could not be read.", nameof(source));
        if (!definition.IsPlain)
        {
            throw new LimitExceededException("No code can be generated for stages and calls.");
        }

        Strategy strategy = (backend, definition.Rules) switch
        {
            (Backend.Auto, { } rules) when RulePlanner.CanPlan(rules) => WithStreamForm(RulePlanner.Plan(rules, settings, cancellation)),
            _ => new MachinePlanner(definition, source.Facts, limits, settings, cancellation).Plan(backend),
        };
        return new(strategy, definition.OutputBound(utf8: false, cancellation), definition.OutputBound(utf8: true, cancellation));

        // A matcher that may look back any distance must keep all that it has read, where a machine keeps only a state.
        RulePlan WithStreamForm(RulePlan plan)
        {
            if (!plan.HoldsWholeStream || definition.TryMachineWithin(limits, cancellation) is null)
            {
                return plan;
            }

            var compact = settings with { MaxArms = Math.Min(settings.MaxArms, MaxArmsBesideMatcher) };
            return plan with { ForStreams = new MachinePlanner(definition, source.Facts, limits, compact, cancellation).Plan(backend).ForStreams };
        }
    }
}
