using TransducerGen.Core.Constructions.Frames;
using TransducerGen.Core.Machines;

namespace TransducerGen.Core.Definitions.Checks;

/// <summary>TGEN020 for a register that never reaches the output.</summary>
internal static class RegisterUseCheck
{
    public static void Run(CheckContext context)
    {
        if (context.Machine is not StreamingMachine machine)
        {
            return;
        }

        // Most registers stand in some emit, which spares the search.
        var emits = machine.States
            .SelectMany(state => Rules.Of(state.OnClass).Select(rule => rule.Emit).Append(state.AtEnd?.Emit ?? Word.Empty));
        var doubtful = Enumerable.Range(0, machine.Registers.Count)
            .Where(register => !machine.Registers[register].IsTemporary)
            .Except(emits.SelectMany(emit => emit.Registers))
            .ToList();
        if (doubtful.Count == 0 || LivenessOf(machine, context) is not { } liveness)
        {
            return;
        }

        var states = Enumerable.Range(0, machine.StateCount);
        foreach (var register in doubtful.Where(register => !states.Any(state => liveness.IsLive(state, register))))
        {
            context.Report(
                FindingKind.Unused,
                machine.Registers[register].Origin,
                $"Register {Wording.Register(machine, register)} never reaches the output. Emit it, or remove it.");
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
