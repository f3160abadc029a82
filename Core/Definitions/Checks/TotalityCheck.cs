using TransducerGen.Core.Syntax;

namespace TransducerGen.Core.Definitions.Checks;

/// <summary>
/// TGEN015 for a definition with stages, calls or <c>otherwise</c>. A part that can reject may never be given such a text.
/// </summary>
internal static class TotalityCheck
{
    public static void Run(CheckContext context, bool partsAreTotal)
    {
        // OutcomeCheck has reported what a machine itself rejects.
        if (context.Facts.Total != true || (partsAreTotal && context.Definition.Rules?.Otherwise is null))
        {
            return;
        }

        context.Facts = context.Facts with { Total = null };
        if (context.Required(RequirementKind.Total) is not { } required)
        {
            return;
        }

        try
        {
            var input = new DefinitionProver(context.Limits, context.Cancellation).FindRejected(context.Definition)?.Input;
            context.Facts = context.Facts with { Total = input is null };
            if (input is not null)
            {
                var reason = DefinitionInterpreter.Run(context.Definition, input, context.BudgetFor("Following a rejected input")).Reason;
                var message = $"'require total' fails: the input {Wording.Whole(input)} is rejected{Wording.Reason(reason)}. "
                    + "Handle it, or remove the requirement.";
                context.Report(FindingKind.NotTotal, required.Origin, message);
            }
        }
        catch (LimitExceededException exception)
        {
            context.Report(FindingKind.Limit, required.Origin, $"'require total' is undecided. {exception.Message}");
        }
    }
}
