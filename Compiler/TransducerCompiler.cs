using TransducerGen.Compiler.Emit;
using TransducerGen.Compiler.Planning;
using TransducerGen.Compiler.Tuning;
using TransducerGen.Core;
using TransducerGen.Core.Definitions;

namespace TransducerGen.Compiler;

/// <summary>From a checked definition to the C# file for one host.</summary>
public static class TransducerCompiler
{
    /// <param name="definition">Has no errors.</param>
    /// <exception cref="LimitExceededException">A back end other than <see cref="Backend.Auto"/> needs too large a machine.</exception>
    public static string Generate(
        HostType host, CheckedDefinition definition, Backend backend, Limits limits, CancellationToken ct, PlannerSettings? settings = null)
    {
        var plan = TransducerPlanner.Plan(definition, backend, limits, settings ?? PlannerSettings.Default, ct);
        return SourceFileEmitter.Write(host, definition, backend, plan, ct);
    }

    /// <summary>The same members with bodies that throw, so that a broken definition brings no C# errors after its own.</summary>
    public static string GenerateBroken(HostType host) => SourceFileEmitter.WriteBroken(host);
}
