using TransducerGen.Core.Analysis.Flows;
using TransducerGen.Core.Machines;
using TransducerGen.Core.Syntax;

namespace TransducerGen.Core.Definitions.Checks;

/// <summary>TGEN011: <c>require copyless</c> and <c>require bounded</c>. A two-way machine has no registers, so it meets both.</summary>
internal static class BoundCheck
{
    public static void Run(CheckContext context)
    {
        if (context.Machine is not StreamingMachine machine)
        {
            return;
        }

        var (copyless, bounded) = (context.Required(RequirementKind.Copyless), context.Required(RequirementKind.Bounded));
        var fork = FindFork(context, machine, copyless);
        var limits = (copyless ?? bounded) is null ? context.LimitsForFacts : context.Limits;
        var bound = context.Facts.Copyless == true
            ? new(Most: null, StoppedBy: null)
            : Boundedness.FindLeastBound(machine, new("Finding the least bound", limits, context.Cancellation));
        context.Facts = context.Facts with { Bound = bound.Exactly };

        if (copyless is not null && fork is not null)
        {
            ReportFork(context, machine, copyless, fork, bound);
        }

        if (bounded is not null && bound.AtLeast > bounded.Bound)
        {
            ReportCopies(context, machine, bounded, bound);
        }
        else if (bounded is not null && bound.StoppedBy is { } limit)
        {
            context.Report(FindingKind.Limit, bounded.Origin, limit);
        }
    }

    private static Fork? FindFork(CheckContext context, StreamingMachine machine, Requirement? copyless)
    {
        try
        {
            var fork = Boundedness.FindFork(machine, context.BudgetFor("Deciding whether the machine is copyless"));
            context.Facts = context.Facts with { Copyless = fork is null };
            return fork;
        }
        catch (LimitExceededException exception)
        {
            if (copyless is not null)
            {
                context.Report(FindingKind.Limit, copyless.Origin, exception.Message);
            }

            return null;
        }
    }

    private static void ReportFork(CheckContext context, StreamingMachine machine, Requirement requirement, Fork fork, LeastBound bound)
    {
        var start = $"'require copyless' fails: {TrueBound(bound)}, but on {Wording.TheInput(fork.Input)}";
        if (context.IsRewrite)
        {
            var message = $"{start} the rules use some text more than once. Change them, or {Relax(bound)}.";
            context.Report(FindingKind.BoundExceeded, requirement.Origin, message);
            return;
        }

        var mend = fork.IsKept ? "Keeping its value counts as a use: clear it here" : "Use it only once";
        context.Report(
            FindingKind.BoundExceeded,
            fork.Rule,
            $"{start} this rule uses register {Wording.Register(machine, fork.Register)} more than once. "
            + $"{mend}, or {Relax(bound)}.");
    }

    private static void ReportCopies(CheckContext context, StreamingMachine machine, Requirement requirement, LeastBound bound)
    {
        var start = $"'require bounded {Wording.Number(requirement.Bound)}' fails: {TrueBound(bound)}.";
        if (bound.Most is not { } most)
        {
            context.Report(FindingKind.BoundExceeded, requirement.Origin, $"{start} No bound is less than 1, so {Relax(bound)}.");
            return;
        }

        var flows = context.IsRewrite
            ? "some text is copied"
            : $"register {Wording.Register(machine, most.Register)} {Wording.Flows(machine, most.Register, most.Into)}";
        var times = (most.Count == long.MaxValue ? "at least " : "") + Wording.Times(most.Count);
        context.Report(
            FindingKind.BoundExceeded,
            context.IsRewrite ? requirement.Origin : most.Rule,
            $"{start} On {Wording.TheInput(most.Input)}, {flows} {times}. Make fewer copies, or {Relax(bound)}.");
    }

    private static string TrueBound(LeastBound bound) =>
        bound.Exactly is { } k
            ? $"the machine is {Wording.Number(k)}-bounded"
            : $"the machine's bound is at least {Wording.Number(bound.AtLeast)}";

    private static string Relax(LeastBound bound) =>
        bound.Exactly is { } k and <= int.MaxValue ? $"write 'require bounded {Wording.Number(k)}'" : "remove the requirement";
}
