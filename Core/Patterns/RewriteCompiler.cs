using TransducerGen.Core.Constructions;
using TransducerGen.Core.Functions;
using TransducerGen.Core.Machines;
using TransducerGen.Core.Patterns.Lowering;
using TransducerGen.Core.Patterns.Parsing;
using TransducerGen.Core.Unicode;

namespace TransducerGen.Core.Patterns;

/// <summary>The one-pass machine of rewrite rules.</summary>
/// <param name="MatchingRules">The indexes of the rules that may ever apply.</param>
/// <param name="Marks">The calls that the machine marks in its output; null if the rules make none and copy what they do not match.</param>
public sealed record LoweredRules(StreamingMachine Machine, ISet<int> MatchingRules, CallMarks? Marks)
{
    /// <summary>False if making it smaller passed the limits. Otherwise higher limits give the same machine.</summary>
    public bool IsReduced { get; init; }
}

/// <summary>Lowers rewrite rules to a bounded, total streaming transducer with the results of <c>Regex.Replace</c>.</summary>
public static class RewriteCompiler
{
    /// <exception cref="LimitExceededException">The machine is too large.</exception>
    public static LoweredRules Lower(RuleSet rules, Limits limits, CancellationToken cancellation)
    {
        var budget = new Budget("Building the one-pass machine of the rules", limits, cancellation);
        var marks = rules.Otherwise is not null || rules.Callees.Any() ? new CallMarks() : null;
        var parsed = marks is null
            ? rules.Rules
            : [.. rules.Rules.Select(rule => rule with { Replacement = marks.Mark(rule.Replacement) })];
        var unmatched = rules.Otherwise is null
            ? Word.Of(CharacterItem.It)
            : marks!.Mark(Word.Of(new CallItem(rules.Otherwise, Word.Empty)));
        if (parsed.Any(rule => !rule.OutsideCaptures.IsEmpty))
        {
            throw new LimitExceededException(
                "The one-pass machine of rules keeps only text that they match, which is a fixed limit, "
                + "and a replacement here uses a group "
                + "inside lookaround. Such a rule runs with SstBackend.Auto; for anything else, match the text and put it back.");
        }

        if (rules.ReadsCodeUnits && parsed.Any(CodeUnitReading.WritesLoneHalf))
        {
            throw PairJoiner.Parted();
        }

        var nfa = NfaBuilder.Build(parsed, budget);
        nfa = marks is null
            ? nfa
            : nfa with { Alphabet = Alphabet.Separating([.. nfa.Alphabet.Classes, CodePointSet.Of(CallMarks.Escape)], budget) };
        var draft = Determinizer.Run(nfa, parsed, unmatched, budget);
        var built = new RegisterAllocator(draft, nfa, parsed).Build(parsed[0].Origin);
        built = marks is null ? built : (StreamingMachine)CallMarks.EscapeCopies(built, budget);
        var reduced = ReduceIfCheap(built, limits, cancellation);
        var (machine, newStateOf) = reduced ?? (built, [.. Enumerable.Range(0, built.StateCount)]);
        bool IsIdle(int state) => draft.States[state].Configuration.Threads is [var only] && nfa.IsStart(only.Node);
        HashSet<int> idle = [.. newStateOf.Where((_, state) => IsIdle(state))];
        var named = StateNames.Apply(machine, idle);
        var joined = rules.ReadsCodeUnits ? PairJoiner.Join(named, budget) : named;
        return new(joined, draft.MatchingRules, marks) { IsReduced = reduced is not null };
    }

    /// <summary>Whether a rule is proven to match nowhere in any text.</summary>
    /// <exception cref="LimitExceededException">Its automaton is too large.</exception>
    public static bool NeverMatches(ParsedRule rule, Budget budget)
    {
        // Where \G holds depends on the other rules.
        var anywhere = new SequenceNode([new LoopNode(Anchors.AnyCharacter, 0, null, IsLazy: false), rule.Pattern]);
        return !rule.Pattern.Descendants().Exists(node => node is PreviousMatchEndNode)
            && ConditionSearch.NeverMatchesAtStart(rule with { Pattern = anywhere }, budget);
    }

    // A machine that fits the limits is not refused because making it smaller would pass them.
    private static (StreamingMachine Machine, EquatableArray<int> NewStateOf)? ReduceIfCheap(
        StreamingMachine machine, Limits limits, CancellationToken cancellation)
    {
        try
        {
            return Reduction.ReduceAndMap(
                machine, new("Reducing the transducer", limits with { MaxStates = limits.MaxStates / 2 }, cancellation));
        }
        catch (LimitExceededException)
        {
            return null;
        }
    }
}
