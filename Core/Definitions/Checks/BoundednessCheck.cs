using TransducerGen.Core.Analysis.Flows;
using TransducerGen.Core.Machines;

namespace TransducerGen.Core.Definitions.Checks;

/// <summary>TGEN010: the machine must be k-bounded for some k.</summary>
internal static class BoundednessCheck
{
    /// <summary>False, after reporting an error, if the machine is unbounded or that could not be decided.</summary>
    public static bool Passes(CheckContext context)
    {
        if (context.Machine is not StreamingMachine machine)
        {
            return true;
        }

        try
        {
            if (Boundedness.FindGrowth(machine, context.BudgetFor("Deciding whether the machine is bounded")) is { } growth)
            {
                context.Facts = context.Facts with { Copyless = false, Bounded = false };
                context.Report(FindingKind.Unbounded, growth.Rule, Explain(growth, machine));
                return false;
            }
        }
        catch (LimitExceededException exception)
        {
            context.Report(FindingKind.Limit, context.Definition.Origin, exception.Message);
            return false;
        }

        context.Facts = context.Facts with { Bounded = true };
        return true;
    }

    private static string Explain(Growth growth, StreamingMachine machine)
    {
        var register = Wording.Register(machine, growth.Register);
        var flows = $"Register {register} {Wording.Flows(machine, growth.Register, growth.Into)}";
        var after = growth.Prefix.IsEmpty ? "" : $" after {Wording.Input(growth.Prefix)}";
        var repeats = $"each time the input repeats {Wording.Input(growth.Loop)}{after}";
        return growth switch
        {
            { Rate: GrowthRate.Exponential } =>
                $"{flows} at least twice {repeats}, so it grows exponentially. Let only one copy of it come back into {register}.",
            { Into: { } into } =>
                $"{flows} once more {repeats}, so {Wording.Register(machine, into)} grows polynomially. "
                + $"Clear {register} after it is copied.",
            _ => $"{flows} once more {repeats}, so the output grows polynomially. Clear it after it is emitted.",
        };
    }
}
