using TransducerGen.Core;
using TransducerGen.Core.Definitions;

namespace TransducerGen.Compiler.Planning;

/// <summary>The one place that chooses how a definition runs.</summary>
internal static class TransducerPlanner
{
    /// <exception cref="LimitExceededException">A back end other than <see cref="Backend.Auto"/> needs too large a machine.</exception>
    public static TransducerPlan Plan(CheckedDefinition source, Backend backend, Limits limits, PlannerSettings settings, CancellationToken cancellation)
    {
        var definition = source.Definition ?? throw new ArgumentException("The definition could not be read.", nameof(source));
        Strategy strategy = (backend, definition.Rules) switch
        {
            (Backend.Auto, { } rules) => RulePlanner.Plan(rules, settings, cancellation),
            _ => new MachinePlanner(definition, source.Facts, limits, settings, cancellation).Plan(backend),
        };
        return new(strategy, definition.OutputBound(utf8: false, cancellation), definition.OutputBound(utf8: true, cancellation));
    }
}
