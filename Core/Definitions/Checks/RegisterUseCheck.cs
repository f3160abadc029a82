using TransducerGen.Core.Constructions;
using TransducerGen.Core.Machines;

namespace TransducerGen.Core.Definitions.Checks;

/// <summary>TGEN020 for a register that never reaches the output.</summary>
internal static class RegisterUseCheck
{
    public static void Run(CheckContext context)
    {
        if (context.IsRewrite || context.Definition.Machine is not StreamingMachine { Registers.IsEmpty: false } machine || LivenessOf(machine, context) is not { } liveness)
        {
            return;
        }

        var states = Enumerable.Range(0, machine.StateCount);
        foreach (var register in Enumerable.Range(0, machine.Registers.Count))
        {
            if (!machine.Registers[register].IsTemporary && !states.Any(state => liveness.IsLive(state, register)))
            {
                context.Report(
                    FindingKind.Unused, machine.Registers[register].Origin, $"Register {Wording.Register(machine, register)} never reaches the output. Emit it, or remove it.");
            }
        }
    }

    // A warning is not worth failing the build for.
    private static Liveness? LivenessOf(StreamingMachine machine, CheckContext context)
    {
        try
        {
            return Liveness.Of(machine, context.BudgetFor("Finding unused registers"));
        }
        catch (LimitExceededException)
        {
            return null;
        }
    }
}
