using TransducerGen.Core.Definitions.Checks;
using TransducerGen.Core.Patterns;

namespace TransducerGen.Core.Definitions;

/// <summary>Reads a definition and makes every check of the build on it.</summary>
public static class DefinitionChecker
{
    /// <summary>Every fault, and every limit that is passed, becomes a finding; only cancellation throws.</summary>
    public static CheckedDefinition Check(DefinitionSource source, Limits limits, CancellationToken ct)
    {
        var read = DefinitionReader.Read(source, limits, ct);
        if (read.Definition is not { } definition)
        {
            return new(source, null, new(), read.Findings);
        }

        var context = new CheckContext(definition, limits, ct);
        if (definition.Rules is { } rules)
        {
            CheckRules(context, rules);
        }
        else if (BoundednessCheck.Passes(context))
        {
            CheckMachine(context);
        }
        else
        {
            // The other checks need a bounded machine, and this is the one thing to mend first.
            return new(source, definition, context.Facts, context.Findings.ToEquatableArray());
        }

        TestCheck.Run(context);
        ClaimCheck.Run(context);
        var findings = read.Findings.Concat(context.Findings).OrderBy(finding => finding.Range.Start);
        return new(source, definition, context.Facts, findings.ToEquatableArray());
    }

    private static void CheckMachine(CheckContext context)
    {
        BoundCheck.Run(context);
        AperiodicityCheck.Run(context);
        var acceptsNothing = OutcomeCheck.Run(context) is { Accepted: null };
        if (!acceptsNothing)
        {
            RegisterUseCheck.Run(context);
        }
    }

    // The one-pass machine of the rules is costly, so it is built only for a requirement that speaks of it.
    private static void CheckRules(CheckContext context, RuleSet rules)
    {
        // Text that no rule matches is copied.
        context.Facts = new() { Bounded = true, Total = true };
        RuleUseCheck.Run(context, rules);
        if (context.Definition.Requirements.FirstOrDefault(requirement => requirement.Kind != RequirementKind.Total) is not { } needsMachine)
        {
            return;
        }

        try
        {
            rules.LowerWithin(context.Limits, context.Cancellation);
        }
        catch (LimitExceededException exception)
        {
            context.Report(FindingKind.Limit, needsMachine.Origin, $"This requirement is undecided. {exception.Message}");
            return;
        }

        BoundCheck.Run(context);
        AperiodicityCheck.Run(context);
    }
}
