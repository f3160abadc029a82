using TransducerGen.Core.Machines;
using TransducerGen.Core.Patterns.Lowering;
using TransducerGen.Core.Patterns.Parsing;
using TransducerGen.Core.Unicode;

namespace TransducerGen.Core.Patterns;

/// <summary>
/// Bounds what a replacement copies from outside its match, where many matches may see the same text. A group with no upper length is
/// harmless if no two matches that lie some way apart can capture the same character. That is a question of whether a pattern can match:
/// the rule twice over, on a text with one marked character, which both its captures must hold.
/// </summary>
internal sealed class LookaroundCaptures
{
    private static readonly int[] Gaps = [1, 8];
    private static readonly PatternNode AnyText = Repeated(Anchors.AnyCharacter, 0);

    private readonly CaptureNode _capture;
    private readonly Budget _budget;

    // The letters of the marked text are the numbers of these classes, and then the same again with the mark.
    private readonly Alphabet _classes;
    private readonly SetNode _marked;
    private readonly Dictionary<PatternNode, PatternNode> _loosened = new(SameInstance<PatternNode>.Comparer);

    private LookaroundCaptures(ParsedRule rule, CaptureNode capture, Budget budget)
    {
        (_capture, _budget) = (capture, budget);
        _classes = Alphabet.Separating(rule.Pattern.Descendants(withKeys: true).OfType<SetNode>().Select(single => single.Set), budget);
        _marked = new(CodePointSet.Range(_classes.Count, (2 * _classes.Count) - 1));
    }

    /// <exception cref="PatternException">The output may grow faster than the input.</exception>
    public static EquatableArray<OutsideCapture> Of(ParsedRule rule, Budget budget)
    {
        HashSet<int> used = [.. rule.Slots.Select(slot => slot.Group)];
        return
        [
            .. from capture in Kept(rule.Pattern)
               let number = rule.Groups.NumberOfCapture(capture.Index)
               where used.Contains(number) && rule.Groups.Declarations[capture.Index].IsInLookaround
               let length = capture.MaxLength(rule.ReferencedValues)
               group double.IsInfinity(length) ? (Length: 0, Overlap: OverlapOf(rule, capture, budget)) : (Length: length, Overlap: 0)
               by number into bounds
               select new OutsideCapture(bounds.Key, bounds.Max(bound => bound.Length), bounds.Sum(bound => bound.Overlap)),
        ];
    }

    // What a negative lookaround captures is forgotten.
    private static IEnumerable<CaptureNode> Kept(PatternNode node) => node switch
    {
        LookaroundNode { IsNegated: true } => [],
        CaptureNode capture => Kept(capture.Body).Prepend(capture),
        _ => node.Children().SelectMany(Kept),
    };

    /// <summary>The most matches that can capture one character.</summary>
    private static int OverlapOf(ParsedRule rule, CaptureNode capture, Budget budget)
    {
        var marking = new LookaroundCaptures(rule, capture, budget);
        var match = marking.Through(rule.Pattern, isLast: true);
        var unmarked = Repeated(new SetNode(CodePointSet.Range(0, marking._classes.Count - 1)), 0);
        var hasOneMark = new LookaroundNode(new SequenceNode([unmarked, marking._marked, unmarked, Anchors.TextEnd]), false, false);
        foreach (var gap in Gaps)
        {
            var twice = new SequenceNode([hasOneMark, AnyText, match, Repeated(Anchors.AnyCharacter, gap), match]);
            if (ConditionSearch.NeverMatchesAtStart(new(twice, rule.Groups, [], Word.Empty), budget))
            {
                return gap + 1;
            }
        }

        throw new PatternException(
            FindingKind.Unbounded,
            rule.Groups.Declarations[capture.Index].Opening,
            "The replacement uses this group, which captures text of any length outside the match, and nothing was found that keeps one "
                + "match after another from capturing the same text. The output may then grow quadratically. "
                + "Give the group an upper count, or match the text and put it back.");
    }

    private static LoopNode Repeated(PatternNode body, int min) => new(body, min, null, IsLazy: false);

    private static bool DependsOnTextAlone(PatternNode node) =>
        !node.Descendants().Exists(inner => inner is BackReferenceNode or ConditionalNode or PreviousMatchEndNode);

    private bool HasCapture(PatternNode node) => Kept(node).Any(capture => capture.Index == _capture.Index);

    /// <summary>Matches at least where a node does with the mark inside the capture.</summary>
    /// <param name="isLast">Whether the match ends with the node. What follows the capture then takes the first way that it finds.</param>
    private PatternNode Through(PatternNode node, bool isLast)
    {
        switch (node)
        {
            case CaptureNode capture when capture.Index == _capture.Index:
                var markAhead = new LookaroundNode(new SequenceNode([AnyText, _marked]), IsBehind: false, IsNegated: false);
                var markBehind = new LookaroundNode(new SequenceNode([_marked, AnyText]), IsBehind: true, IsNegated: false);
                return new SequenceNode([markAhead, Loosened(capture.Body), markBehind]);
            case SequenceNode { Parts: var parts }:
                var index = parts.TakeWhile(part => !HasCapture(part)).Count();
                var rest = new SequenceNode([.. parts.Skip(index + 1)]);
                var after = isLast && DependsOnTextAlone(rest) ? new AtomicNode(rest) : (PatternNode)rest;
                return new SequenceNode(
                    [.. parts.Take(index).Select(Loosened), Through(parts[index], isLast && rest.Parts.IsEmpty), Loosened(after)]);
            case LoopNode { Max: not 1 } loop:
                var others = Repeated(Loosened(loop.Body), 0);
                return new SequenceNode([others, Through(loop.Body, isLast: false), others]);
            case LookaroundNode lookaround:
                return lookaround.WithChildren(body => Through(body, isLast: !lookaround.IsBehind));
            default:
                return new ChoiceNode([.. node.Children().Where(HasCapture).Select(child => Through(child, isLast))]);
        }
    }

    /// <summary>Matches at least where a node does, with or without the mark, and tests no group.</summary>
    private PatternNode Loosened(PatternNode node)
    {
        _budget.Spend(100);
        return _loosened.TryGetValue(node, out var known) ? known : _loosened[node] = node switch
        {
            SetNode single => new SetNode(CodePointSet.FromCodePoints(_classes.ClassesIn(single.Set).SelectMany(Letters))),
            BackReferenceNode => AnyText,
            PreviousMatchEndNode => new SequenceNode([]),
            ConditionalNode conditional => new ChoiceNode([Loosened(conditional.Then), Loosened(conditional.Otherwise)]),
            LookaroundNode { IsNegated: true } when !DependsOnTextAlone(node) => new SequenceNode([]),
            AtomicNode atomic when !DependsOnTextAlone(node) => Loosened(atomic.Body),
            _ => node.WithChildren(Loosened),
        };

        IEnumerable<int> Letters(int index) => [index, index + _classes.Count];
    }
}
