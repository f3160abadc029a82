using TransducerGen.Core.Machines;
using TransducerGen.Core.Patterns;
using TransducerGen.Core.Patterns.Parsing;

namespace TransducerGen.Core.Definitions.Checks;

/// <summary>TGEN020 for a rule that never applies. A text on which it does is nearly always easy to find, and spares the proof.</summary>
internal static class RuleUseCheck
{
    private const int SamplesPerRule = 24;

    // A warning is not worth a slow build.
    private static readonly Limits Allowance = new(MaxStates: 1_000);

    public static void Run(CheckContext context, RuleSet rules)
    {
        if (rules.Rules is [var only] && !only.Pattern.Descendants().Exists(CanObstruct))
        {
            return;
        }

        // Only the patterns matter here.
        rules = new(
            [.. rules.Rules.Select(rule => rule with { Slots = [], Replacement = Word.Empty, OutsideCaptures = [] })],
            rules.ReadsCodeUnits);
        try
        {
            var budget = new Budget("Trying the rules", Allowance, context.Cancellation);
            var doubtful = Doubtful(rules, budget);
            foreach (var index in doubtful.FindAll(index => RewriteCompiler.NeverMatches(rules.Rules[index], budget)))
            {
                const string Message =
                    "This pattern can never match: no text meets all that it asks for. Look for a ^ or $ that needs a backslash or the "
                    + "option Multiline, and for an assertion that its neighbours contradict.";
                context.Report(FindingKind.Unused, rules.Rules[index].Origin, Message);
                doubtful.Remove(index);
            }

            if (doubtful.Exists(index => index > 0))
            {
                ReportShadowed(context, rules, doubtful);
            }
        }
        catch (LimitExceededException)
        {
            // Undecided, so there is nothing to say.
        }
    }

    private static bool CanObstruct(PatternNode node) =>
        node is LookaroundNode or AtomicNode or BackReferenceNode or SetNode { Set.IsEmpty: true } or ConditionalNode;

    private static List<int> Doubtful(RuleSet rules, Budget budget)
    {
        var random = new Random(0);
        var applies = new bool[rules.Rules.Count];
        for (var index = 0; index < applies.Length; index++)
        {
            for (var tries = 0; tries < SamplesPerRule && !applies[index]; tries++)
            {
                var sample = tries == 0
                    ? PatternSampler.Next(rules.Rules[index], random)
                    : PatternSampler.NextInContext(rules.Rules[index], random);
                RuleInterpreter.Run(rules, sample, budget, rule => applies[rule] = true);
            }
        }

        return [.. Enumerable.Range(0, applies.Length).Where(index => !applies[index])];
    }

    private static void ReportShadowed(CheckContext context, RuleSet rules, List<int> doubtful)
    {
        const string Message =
            "This rule never applies: there is no text that it matches and the rules before it leave alone. Move it up, or remove it.";
        var matching = rules.LowerWithin(Allowance, context.Cancellation).MatchingRules;
        foreach (var index in doubtful.Where(index => index > 0 && !matching.Contains(index)))
        {
            context.Report(FindingKind.Unused, rules.Rules[index].Origin, Message);
        }
    }
}
