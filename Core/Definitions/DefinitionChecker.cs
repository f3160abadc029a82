using TransducerGen.Core.Definitions.Checks;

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
        if (!BoundednessCheck.Passes(context))
        {
            // The other checks need a bounded machine, and this is the one thing to mend first.
            return new(source, definition, context.Facts, context.Findings.ToEquatableArray());
        }

        BoundCheck.Run(context);
        AperiodicityCheck.Run(context);
        var acceptsNothing = OutcomeCheck.Run(context) is { Accepted: null };
        if (!acceptsNothing)
        {
            RegisterUseCheck.Run(context);
        }

        TestCheck.Run(context);
        return new(source, definition, context.Facts, read.Findings.Concat(context.Findings).OrderBy(finding => finding.Range.Start).ToEquatableArray());
    }
}
