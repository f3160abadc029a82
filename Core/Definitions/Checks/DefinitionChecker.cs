using TransducerGen.Core.Patterns;
using TransducerGen.Core.Syntax;

namespace TransducerGen.Core.Definitions.Checks;

/// <summary>Reads a definition and makes every check of the build on it, and on each of its stages and functions.</summary>
public sealed class DefinitionChecker
{
    private readonly Limits _limits;
    private readonly CancellationToken _cancellation;
    private readonly List<Finding> _findings = [];
    private readonly Dictionary<Definition, MachineFacts> _ownFacts = [];

    // With what it calls. Null for a definition that is unbounded, or has a part that is.
    private readonly Dictionary<Definition, MachineFacts?> _wholeFacts = [];
    private readonly List<Finding> _growth = [];

    private DefinitionChecker(Limits limits, CancellationToken cancellation) => (_limits, _cancellation) = (limits, cancellation);

    /// <summary>Every fault, and every limit that is passed, becomes a finding; only cancellation throws.</summary>
    public static CheckedDefinition Check(DefinitionSource source, Limits limits, CancellationToken ct)
    {
        var read = DefinitionReader.Read(source, limits, ct);
        if (read.Definition is not { } definition)
        {
            return new(source, null, new(), read.Findings);
        }

        var checker = new DefinitionChecker(limits, ct);
        var facts = checker.Check(definition, file: null);

        // The other checks need bounded machines, and this is the one thing to mend first.
        var findings = Finding.InTextOrder(facts is null ? checker._growth : read.Findings.Concat(checker._findings));
        return new(source, definition, facts ?? checker._ownFacts[definition], findings)
        {
            FactsOfParts = checker._ownFacts,
            WholeFactsOfParts = checker._wholeFacts,
        };
    }

    /// <summary>False if its machine is unbounded.</summary>
    private static bool CheckOwn(CheckContext context)
    {
        if (context.Definition.Rules is { } rules)
        {
            CheckRules(context, rules);
        }
        else if (context.Definition.Kind == DefinitionKind.Chain)
        {
            context.Facts = new() { Bounded = true, Total = true };
        }
        else if (BoundednessCheck.Passes(context))
        {
            CheckMachine(context);
        }
        else
        {
            return false;
        }

        return true;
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
        if (context.Definition.RequirementOnMachine is not { } needsMachine)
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

    private MachineFacts? Check(Definition definition, string? file)
    {
        if (_wholeFacts.TryGetValue(definition, out var known))
        {
            return known;
        }

        var used = definition.Callees.OfType<Function>().Select(function => Check(function.Definition, function.File))
            .Concat(definition.Stages.Select(stage => Check(stage.Definition, stage.Function is null ? file : stage.Function.File)))
            .ToList();
        var declared = definition.Functions.Select(function => Check(function.Definition, function.File)).ToList();
        var context = new CheckContext(definition, _limits, _cancellation);
        var isBounded = CheckOwn(context) && !used.Concat(declared).Contains(null);
        _ownFacts[definition] = context.Facts;
        if (!isBounded)
        {
            _growth.AddRange(context.Facts.Bounded == true ? [] : context.Findings.Select(finding => finding with { File = file }));
            return _wholeFacts[definition] = null;
        }

        if (!definition.IsPlain)
        {
            TotalityCheck.Run(context, partsAreTotal: used.TrueForAll(facts => facts!.Total == true));
        }

        TestCheck.Run(context);
        ClaimCheck.Run(context);

        // The warnings of an imported file are for whoever checks the file itself.
        var shown = context.Findings.Where(finding => file is null || finding.Severity == Severity.Error);
        _findings.AddRange(shown.Select(finding => finding with { File = file }));
        return _wholeFacts[definition] = context.Facts;
    }
}
