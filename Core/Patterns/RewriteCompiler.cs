using TransducerGen.Core.Constructions;
using TransducerGen.Core.Patterns.Lowering;
using TransducerGen.Core.Patterns.Parsing;
using TransducerGen.Core.Patterns.Search;

namespace TransducerGen.Core.Patterns;

/// <summary>Lowers rewrite rules to a bounded, total streaming transducer with the results of <c>Regex.Replace</c>.</summary>
public static class RewriteCompiler
{
    /// <summary>Reports the first fault of each rule. A passed limit is a finding too.</summary>
    public static RewriteResult Compile(EquatableArray<RewriteRule> rules, Limits limits, CancellationToken cancellation)
    {
        var budget = new Budget("Building the transducer for the patterns", limits, cancellation);
        var origin = rules.IsEmpty ? default : rules[0].Origin;
        var findings = new List<Finding>();
        try
        {
            var parsed = rules.Select(rule => ParsedRule.Parse(rule, findings, budget)).OfType<ParsedRule>().ToList();
            if (parsed.Count == rules.Count)
            {
                return Lower(rules, parsed, origin, budget);
            }
        }
        catch (LimitExceededException exception)
        {
            findings.Add(new(FindingKind.Limit, origin, exception.Message));
        }

        return new(null, null, [.. findings]);
    }

    private static RewriteResult Lower(EquatableArray<RewriteRule> rules, List<ParsedRule> parsed, TextRange origin, Budget budget)
    {
        var nfa = NfaBuilder.Build(parsed, budget);
        var draft = Determinizer.Run(nfa, parsed, budget);
        var (machine, newStateOf) = Reduction.Reduce(new RegisterAllocator(draft, nfa, parsed).Build(origin), draft.IdleStateAfter, budget);
        EquatableArray<int> idleStateAfter = [.. draft.IdleStateAfter.Select(state => newStateOf[state])];
        HashSet<int> idle = [.. Enumerable.Range(0, draft.States.Count).Where(state => draft.States[state].Configuration.Threads is [var only] && only.Node == nfa.Start).Select(state => newStateOf[state])];

        var landmarks = new LandmarkFinder(nfa.Alphabet);
        var hints = idleStateAfter.IsEmpty || parsed.Any(rule => rule.Pattern.CanBeEmpty) ? null : new SearchHints(idleStateAfter, [.. parsed.Select(rule => landmarks.Find(rule.Pattern))]);
        var shadowed = rules.Where((_, index) => index > 0 && !draft.MatchingRules.Contains(index)).Select(rule => new Finding(
            FindingKind.Unused, rule.Origin, "This rule never applies: wherever it could match, an earlier rule has taken the text. Move it up, or remove it."));
        return new(StateNames.Apply(machine, idle, idleStateAfter), hints, [.. shadowed]);
    }
}
