using TransducerGen.Core.Machines;
using TransducerGen.Core.Patterns;
using TransducerGen.Core.Syntax;

namespace TransducerGen.Core.Definitions;

/// <summary>Runs a definition of any kind on the reference interpreters.</summary>
public static class DefinitionInterpreter
{
    private const int WorkPerRun = 20;

    /// <exception cref="LimitExceededException">The run is too long, or its output too large.</exception>
    public static RunResult Run(Definition definition, string input, Budget? budget = null) =>
        RunUnits(definition, input, utf8: false, budget ?? Unlimited());

    public static Utf8RunResult RunUtf8(Definition definition, byte[] input, Budget? budget = null)
    {
        var result = RunUnits(definition, InterpreterTape.UnitsOf(input), utf8: true, budget ?? Unlimited());
        return new(result.Output is null ? null : InterpreterTape.BytesOf(result.Output), result.RejectedAt);
    }

    /// <summary>On code units as <see cref="InterpreterTape"/> holds them.</summary>
    internal static RunResult RunUnits(Definition definition, string units, bool utf8, Budget budget)
    {
        budget.Spend(WorkPerRun + units.Length);
        if (definition.Kind != DefinitionKind.Chain)
        {
            return definition.Rules is { } rules
                ? RuleInterpreter.RunUnits(rules, units, utf8, budget)
                : Interpreter.Run(definition.Calls?.Written ?? definition.Machine!, InterpreterTape.OfUnits(units, utf8), budget);
        }

        var result = RunResult.Accepted(units);
        for (var index = 0; index < definition.Stages.Count && result.Output is { } text; index++)
        {
            var stage = definition.Stages[index];
            result = RunUnits(stage.Definition, text, utf8, budget);
            result = index == 0 && stage.Function is null ? result : result.Within(stage.Describe(index));
        }

        return result;
    }

    private static Budget Unlimited() => new("Running the definition", new(MaxStates: int.MaxValue), CancellationToken.None);
}
