using TransducerGen.Core.Constructions;
using TransducerGen.Core.Machines;
using TransducerGen.Core.Patterns.Lowering;
using TransducerGen.Core.Patterns.Parsing;
using TransducerGen.Core.Patterns.Search;

namespace TransducerGen.Core.Patterns;

/// <summary>The one-pass machine of rewrite rules.</summary>
/// <param name="Search">How text without a match can be passed over; null if it cannot.</param>
/// <param name="MatchingRules">The indexes of the rules that may ever apply.</param>
public sealed record LoweredRules(StreamingMachine Machine, SearchHints? Search, ISet<int> MatchingRules);

/// <summary>Lowers rewrite rules to a bounded, total streaming transducer with the results of <c>Regex.Replace</c>.</summary>
public static class RewriteCompiler
{
    /// <exception cref="LimitExceededException">The machine is too large.</exception>
    public static LoweredRules Lower(RuleSet rules, Limits limits, CancellationToken cancellation)
    {
        var budget = new Budget("Building the one-pass machine of the rules", limits, cancellation);
        var parsed = rules.Rules;
        var hasNewFeatures = parsed.Any(rule => !rule.OutsideCaptures.IsEmpty
            || rule.Pattern.Descendants().Any(node => node is AtomicNode or PreviousMatchEndNode or BackReferenceNode or ConditionalNode));
        if (hasNewFeatures || rules.ReadsCodeUnits)
        {
            throw new LimitExceededException("These rules have no one-pass machine.");
        }

        var nfa = NfaBuilder.Build(parsed, budget);
        var draft = Determinizer.Run(nfa, parsed, budget);
        var built = new RegisterAllocator(draft, nfa, parsed).Build(parsed[0].Origin);
        var (machine, newStateOf) = ReduceIfCheap(built, draft.IdleStateAfter, limits, cancellation);
        EquatableArray<int> idleStateAfter = [.. draft.IdleStateAfter.Select(state => newStateOf[state])];
        HashSet<int> idle = [.. newStateOf.Where((_, state) => draft.States[state].Configuration.Threads is [var only] && only.Node == nfa.Start)];
        return new(StateNames.Apply(machine, idle, idleStateAfter), HintsFor(parsed, idleStateAfter, new(nfa.Alphabet, budget)), draft.MatchingRules);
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

    private static SearchHints? HintsFor(IReadOnlyList<ParsedRule> rules, EquatableArray<int> idleStateAfter, LandmarkFinder landmarks) =>
        idleStateAfter.IsEmpty || rules.Any(rule => rule.Pattern.CanBeEmpty) ? null : new(idleStateAfter, [.. rules.Select(rule => landmarks.Find(rule.Pattern))]);
}
