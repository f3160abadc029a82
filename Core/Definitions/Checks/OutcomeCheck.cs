using TransducerGen.Core.Analysis;
using TransducerGen.Core.Machines;
using TransducerGen.Core.Syntax;

namespace TransducerGen.Core.Definitions.Checks;

/// <summary>TGEN015, TGEN021 and TGEN022: which inputs are rejected, and why.</summary>
internal static class OutcomeCheck
{
    /// <summary>Null if the search passed its limit.</summary>
    public static Outcomes? Run(CheckContext context)
    {
        var required = context.Required(RequirementKind.Total);
        try
        {
            var outcomes = Outcomes.Of(context.Machine, context.BudgetFor("Deciding which inputs are rejected"));
            var canLoop = context.Machine is TwoWayMachine ? outcomes.Looping is not null : (bool?)null;
            context.Facts = context.Facts with { Total = outcomes.Rejected is null, CanLoop = canLoop };
            Report(context, outcomes, mustBeTotal: required is not null);
            return outcomes;
        }
        catch (LimitExceededException exception)
        {
            if (required is not null)
            {
                context.Report(FindingKind.Limit, required.Origin, $"'require total' is undecided. {exception.Message}");
            }

            return null;
        }
    }

    private static void Report(CheckContext context, Outcomes outcomes, bool mustBeTotal)
    {
        var machine = context.Machine;
        if (mustBeTotal && outcomes.Rejected is { } rejected)
        {
            var (range, cause, mend) = Explain(context, rejected);
            context.Report(
                FindingKind.NotTotal,
                range,
                $"'require total' fails: {Wording.TheInput(rejected)} is rejected, because {cause}. {mend}, or remove the requirement.");
        }
        else if (outcomes.Accepted is null)
        {
            context.Report(
                FindingKind.AcceptsNothing,
                context.Definition.Origin,
                $"No input is accepted: no run from {Wording.States(machine, [0])} comes to 'accept'. "
                + "Add 'end -> accept' to a state in which the input may end.");
        }

        if (outcomes.Looping is { } looping && !(mustBeTotal && looping == outcomes.Rejected))
        {
            var (range, cause, mend) = Explain(context, looping);
            context.Report(
                FindingKind.Loops,
                range,
                $"On {Wording.TheInput(looping)}, {cause}, which counts as a rejection. {mend}, or go to 'reject'.");
        }
    }

    private static (TextRange Range, string Cause, string Mend) Explain(CheckContext context, Witness input)
    {
        var machine = context.Machine;
        var (state, position, loop) = Rejection.Of(machine, input, context.BudgetFor("Following a rejected input"));
        if (!loop.IsEmpty)
        {
            // A loop must somewhere fail to move right.
            var turn = loop.First(step => step.Taken.Move != Move.Right).Taken;
            var states = Wording.States(machine, loop.Select(step => step.State).Distinct());
            return (turn.Origin, $"the machine loops for ever in {states}", "Change a move or a target in the loop");
        }

        var origin = machine is StreamingMachine streaming ? streaming.States[state].Origin : ((TwoWayMachine)machine).States[state].Origin;
        var symbol = position < 0 ? "'begin'"
            : position == input.Characters.Count ? "'end'"
            : SourceSpelling.OfCharacter(input.Characters[position]);
        var mend = position == input.Characters.Count
            ? "Give it a rule such as 'end -> accept'"
            : "Give it a rule that takes that and goes on";
        return (origin, $"{Wording.States(machine, [state])} has no rule for {symbol}, or one that rejects", mend);
    }
}
