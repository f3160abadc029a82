using TransducerGen.Core.Machines;
using TransducerGen.Core.Patterns;

namespace TransducerGen.Core.Definitions;

/// <summary>Runs a definition of any kind on the reference interpreters.</summary>
public static class DefinitionInterpreter
{
    /// <exception cref="LimitExceededException">The run is too long, or its output too large.</exception>
    public static RunResult Run(Definition definition, string input, Budget? budget = null) => definition.Rules is { } rules
        ? new(RuleInterpreter.Run(rules, input, budget ?? Unlimited()), -1, Looped: false)
        : Interpreter.Run(definition.Machine!, input, budget ?? Unlimited());

    public static Utf8RunResult RunUtf8(Definition definition, byte[] input) => definition.Rules is { } rules
        ? new(RuleInterpreter.RunUtf8(rules, input, Unlimited()), -1)
        : Interpreter.RunUtf8(definition.Machine!, input);

    private static Budget Unlimited() => new("Running the definition", new(MaxStates: int.MaxValue), CancellationToken.None);
}
