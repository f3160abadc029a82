using TransducerGen.Core.Constructions;
using TransducerGen.Core.Machines;
using TransducerGen.Core.Patterns.Lowering;
using TransducerGen.Core.Patterns.Parsing;
using TransducerGen.Core.Patterns.Search;

namespace TransducerGen.Core.Patterns;

/// <summary>Lowers rewrite rules to a bounded, total streaming transducer with the results of <c>Regex.Replace</c>.</summary>
public static class RewriteCompiler
{
    private const string UsualCause = "States multiply when a counted repetition can be under way from many starting points at once.";

    private const string Shadowed = "This rule never applies: there is no text that it matches and the rules before it leave alone. Move it up, or remove it.";

    /// <summary>Reports the first fault of each rule. A passed limit is a finding too.</summary>
    public static RewriteResult Compile(EquatableArray<RewriteRule> rules, Limits limits, CancellationToken cancellation)
    {
        var budget = new Budget("Building the transducer for the patterns", limits, cancellation);
        var origin = rules.IsEmpty ? default : rules[0].Origin;
        var findings = new List<Finding>();
        try
        {
            var parsed = rules.Select(rule => ParsedRule.Parse(rule, findings, budget)).OfType<ParsedRule>().ToList();
            if (parsed.Count < rules.Count)
            {
                return new(null, null, [.. findings]);
            }

            var nfa = NfaBuilder.Build(parsed, budget);
            var draft = Determinizer.Run(nfa, parsed, budget);
            var (machine, newStateOf) = ReduceIfCheap(new RegisterAllocator(draft, nfa, parsed).Build(origin), draft.IdleStateAfter, limits, cancellation);
            EquatableArray<int> idleStateAfter = [.. draft.IdleStateAfter.Select(state => newStateOf[state])];
            HashSet<int> idle = [.. newStateOf.Where((_, state) => draft.States[state].Configuration.Threads is [var only] && only.Node == nfa.Start)];
            return new(
                StateNames.Apply(machine, idle, idleStateAfter),
                HintsFor(parsed, idleStateAfter, new(nfa.Alphabet, budget)),
                [.. rules.Where((_, index) => index > 0 && !draft.MatchingRules.Contains(index)).Select(rule => new Finding(FindingKind.Unused, rule.Origin, Shadowed))],
                new(parsed));
        }
        catch (LimitExceededException exception)
        {
            return new(null, null, [.. findings, new(FindingKind.Limit, origin, $"{exception.Message} {UsualCause}")]);
        }
    }

    // A machine that fits the limits is not refused because making it smaller would pass them.
    private static (StreamingMachine Machine, EquatableArray<int> NewStateOf) ReduceIfCheap(
        StreamingMachine machine, EquatableArray<int> roots, Limits limits, CancellationToken cancellation)
    {
        try
        {
            return Reduction.Reduce(machine, roots, new("Reducing the transducer", limits with { MaxStates = limits.MaxStates / 2 }, cancellation));
        }
        catch (LimitExceededException)
        {
            return (machine, [.. Enumerable.Range(0, machine.StateCount)]);
        }
    }

    private static SearchHints? HintsFor(List<ParsedRule> rules, EquatableArray<int> idleStateAfter, LandmarkFinder landmarks) =>
        idleStateAfter.IsEmpty || rules.Any(rule => rule.Pattern.CanBeEmpty) ? null : new(idleStateAfter, [.. rules.Select(rule => landmarks.Find(rule.Pattern))]);
}
