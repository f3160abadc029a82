using TransducerGen.Core.Machines;
using TransducerGen.Core.Unicode;

namespace TransducerGen.Core.Patterns.Parsing;

/// <summary>
/// Tells whether a rule that was parsed unit by unit must also run so. Most need not: in <c>&lt;[^&gt;]*&gt;</c> nothing can happen
/// between the halves of a pair, so taking the pair as one character gives the same result. In doubt, the answer is that it must.
/// </summary>
public static class CodeUnitReading
{
    private static readonly CodePointSet Units = CodePointSet.Range(0, char.MaxValue);

    /// <summary>What is known of the rest of a pattern.</summary>
    private enum Rest
    {
        FailsInsidePair,
        Unknown,
        AlwaysSucceeds,
    }

    public static CodePointSet Surrogates { get; } = CodePointSet.Range(0xD800, 0xDFFF);

    /// <summary>
    /// The code units of a set. One that has every surrogate takes any pair, and so gets every code point above them too.
    /// </summary>
    public static CodePointSet SetOf(CodePointSet set) =>
        HasEverySurrogate(set) ? set.Union(Units.Complement()) : set.Intersect(Units);

    /// <param name="rule">Parsed unit by unit.</param>
    public static bool CanChangeResult(ParsedRule rule) =>
        !KeepsPairsWhole(rule.Pattern, Rest.AlwaysSucceeds, backwards: false)
            || CanStartInsidePair(rule.Pattern)
            || ReplacementSeesHalves(rule);

    public static bool WritesLoneHalf(ParsedRule rule) =>
        rule.Replacement.Items.Concat(rule.Replacement.Calls.SelectMany(call => call.Argument.Items)).OfType<LiteralItem>()
            .Any(literal => CodePoints.Of(literal.Text).Any(CodePoints.IsSurrogate));

    private static bool HasSurrogates(CodePointSet set) => set.Overlaps(Surrogates.Min, Surrogates.Max);

    private static bool HasEverySurrogate(CodePointSet set) => HasSurrogates(set) && Surrogates.Except(set).IsEmpty;

    private static bool IsRunOfPairs(PatternNode node) =>
        node is LoopNode { Min: <= 1, Max: null, Body: SetNode body } && HasEverySurrogate(body.Set);

    // Halves that come out side by side are one character in UTF-8, and a function is applied to each half.
    private static bool ReplacementSeesHalves(ParsedRule rule) =>
        WritesLoneHalf(rule)
        || (rule.Slots.Any(slot => slot.Function != CharacterFunction.Identity)
            && rule.Pattern.Descendants().OfType<SetNode>().Any(single => HasSurrogates(single.Set)));

    // A match that starts with a run of any halves would have started one half earlier.
    private static bool CanStartInsidePair(PatternNode pattern)
    {
        var first = pattern;
        while (first is SequenceNode { Parts.IsEmpty: false } or CaptureNode)
        {
            first = first.Children()[0];
        }

        var startsEarlier = IsRunOfPairs(first)
            && (!pattern.CanBeEmpty || ReferenceEquals(first, pattern) && first is LoopNode { IsLazy: false });
        return !startsEarlier && Before(pattern, Rest.AlwaysSucceeds, backwards: false) != Rest.FailsInsidePair;
    }

    private static bool KeepsPairsWhole(PatternNode node, Rest rest, bool backwards)
    {
        switch (node)
        {
            case SetNode single:
                return !HasSurrogates(single.Set);
            case LoopNode loop when IsRunOfPairs(loop):
                return rest == Rest.FailsInsidePair || (rest == Rest.AlwaysSucceeds && !loop.IsLazy);
            case LoopNode loop:
                return KeepsPairsWhole(loop.Body, AfterIteration(loop, rest, backwards), backwards);
            case LookaroundNode { Body: SetNode only }:
                return !HasSurrogates(only.Set) || HasEverySurrogate(only.Set);
            case LookaroundNode lookaround:
                return KeepsPairsWhole(lookaround.Body, Rest.AlwaysSucceeds, lookaround.IsBehind);
            case AtomicNode atomic:
                return KeepsPairsWhole(atomic.Body, Rest.AlwaysSucceeds, backwards);
            case SequenceNode sequence:
                foreach (var part in backwards ? sequence.Parts : sequence.Parts.Reverse())
                {
                    if (!KeepsPairsWhole(part, rest, backwards))
                    {
                        return false;
                    }

                    rest = Before(part, rest, backwards);
                }

                return true;
            default:
                return node.Children().All(child => KeepsPairsWhole(child, rest, backwards));
        }
    }

    private static Rest AfterIteration(LoopNode loop, Rest rest, bool backwards) =>
        loop.Max == 1 || (rest == Rest.AlwaysSucceeds && loop.Min <= 1) ? rest
        : rest == Rest.FailsInsidePair ? Before(loop.Body, rest, backwards)
        : Rest.Unknown;

    /// <summary>What is known of a node and the rest together.</summary>
    private static Rest Before(PatternNode node, Rest rest, bool backwards)
    {
        var ifPassed = rest == Rest.FailsInsidePair ? rest : Rest.Unknown;
        return node switch
        {
            SetNode single => HasSurrogates(single.Set) ? Rest.Unknown : Rest.FailsInsidePair,
            SequenceNode sequence => (backwards ? sequence.Parts : sequence.Parts.Reverse())
                .Aggregate(rest, (after, part) => Before(part, after, backwards)),
            ChoiceNode choice => choice.Branches.Max(branch => Before(branch, rest, backwards)),
            LoopNode { Min: 0 } when rest != Rest.FailsInsidePair => rest,
            LoopNode loop => Before(loop.Body, ifPassed, backwards),
            CaptureNode capture => Before(capture.Body, rest, backwards),
            LookaroundNode lookaround when FailsInsidePair(lookaround) => Rest.FailsInsidePair,
            LookaroundNode or PreviousMatchEndNode or BackReferenceNode => ifPassed,
            _ => node.Children().Max(child => Before(child, ifPassed, backwards)),
        };
    }

    private static bool FailsInsidePair(LookaroundNode lookaround) => lookaround switch
    {
        { WordCharacters: not null } => !lookaround.IsNegated,
        { IsNegated: true } => lookaround.Body is SetNode only && HasEverySurrogate(only.Set),
        _ => Before(lookaround.Body, Rest.Unknown, lookaround.IsBehind) == Rest.FailsInsidePair,
    };
}
