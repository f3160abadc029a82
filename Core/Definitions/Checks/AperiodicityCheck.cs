using TransducerGen.Core.Analysis.Monoids;
using TransducerGen.Core.Machines;
using TransducerGen.Core.Syntax;

namespace TransducerGen.Core.Definitions.Checks;

/// <summary>
/// TGEN012 to TGEN014. The messages speak of the machine alone: the function of a periodic machine may have an aperiodic one too.
/// </summary>
internal static class AperiodicityCheck
{
    public static void Run(CheckContext context)
    {
        var machine = context.Machine;
        var required = context.Required(RequirementKind.Aperiodic);
        var isSilent = required is null && (context.IsRewrite || context.Definition.AllowsPeriodic);
        var limits = isSilent ? context.LimitsForFacts : context.Limits;
        var monoid = TransitionMonoid.Of(machine, MonoidExtent.UntilPeriodic, limits, context.Cancellation);
        context.Facts = context.Facts with
        {
            Aperiodic = monoid.Aperiodic,
            AperiodicityIndex = monoid.Index,
            PeriodicWitness = monoid.Periodicity?.Word.Text,
        };
        if (!isSilent && monoid.Aperiodic != true)
        {
            context.Findings.Add(FindingFor(context, monoid, required));
        }
    }

    private static Finding FindingFor(CheckContext context, MonoidFacts monoid, Requirement? required)
    {
        if (monoid.Periodicity is not { } periodicity)
        {
            return required is null
                ? new(FindingKind.AperiodicityUndecided, context.Definition.Origin,
                    $"It is undecided whether the machine is aperiodic. {monoid.StoppedBy} If it does not matter, add 'allow periodic'.")
                : new(FindingKind.Limit, required.Origin, $"'require aperiodic' is undecided. {monoid.StoppedBy}");
        }

        var machine = context.Machine;
        var cycles = context.IsRewrite ? "takes the machine of these rules round a cycle" : Describe(periodicity.Cycle, machine);
        var fault = $"repeating {Wording.Input(periodicity.Word)} {cycles}, with period {Wording.Number(periodicity.Period)}.";
        return required is null
            ? new(FindingKind.Periodic, RuleAtFault(periodicity, machine),
                $"The machine is not aperiodic: {fault} Break the cycle, or add 'allow periodic' if it is meant to count.")
            : new(FindingKind.AperiodicityRequired, context.IsRewrite ? required.Origin : RuleAtFault(periodicity, machine),
                $"'require aperiodic' fails: {fault} Break the cycle, or write 'allow periodic' instead.");
    }

    private static string Describe(Cycle cycle, Machine machine) => cycle.Registers.IsEmpty
        ? $"cycles through {Wording.States(machine, cycle.States)}{(cycle.Direction == Move.Left ? " as the head moves left" : "")}"
        : $"in {Wording.States(machine, cycle.States)} passes values round {Wording.Registers((StreamingMachine)machine, cycle.Registers)}";

    /// <summary>The first rule on the way round that changes the state, or that moves a value of the cycle.</summary>
    private static TextRange RuleAtFault(Periodicity periodicity, Machine machine)
    {
        var (cycle, classes) = (periodicity.Cycle, periodicity.Word.Characters.Select(machine.Alphabet.ClassOf).ToList());
        var state = cycle.States[0];
        if (cycle.Direction == Move.Left)
        {
            classes.Reverse();
        }

        if (machine is TwoWayMachine twoWay)
        {
            var onTheWay = classes.Select(index => twoWay.States[state].OnClass[index]!);
            return onTheWay.First(rule => rule.Target != state || rule.Move != cycle.Direction).Origin;
        }

        foreach (var index in classes)
        {
            var rule = ((StreamingMachine)machine).States[state].OnClass[index]!;
            if (cycle.Registers.IsEmpty ? rule.Target != state : cycle.Registers.Any(register => MovesElsewhere(rule, register)))
            {
                return rule.Origin;
            }

            state = rule.Target;
        }

        throw new ArgumentException("The word leaves the cycle as it was.", nameof(periodicity));
    }

    private static bool MovesElsewhere(StreamingTransition rule, int register) =>
        rule.Update.Assignments.Any(assignment => assignment.Register != register && assignment.Value.Registers.Contains(register));
}
