namespace TransducerGen.Core.Patterns.Parsing;

/// <summary>Walks and measures the tree of a pattern.</summary>
public static class PatternTree
{
    public static IReadOnlyList<PatternNode> Children(this PatternNode node) => node switch
    {
        SequenceNode sequence => sequence.Parts,
        ChoiceNode choice => choice.Branches,
        LoopNode loop => [loop.Body],
        CaptureNode capture => [capture.Body],
        LookaroundNode lookaround => [lookaround.Body],
        AtomicNode atomic => [atomic.Body],
        ConditionalNode conditional => new[] { conditional.Then, conditional.Otherwise },
        _ => [],
    };

    /// <summary>A node of the same kind, with a function applied to each child.</summary>
    public static PatternNode WithChildren(this PatternNode node, Func<PatternNode, PatternNode> change) => node switch
    {
        SequenceNode sequence => new SequenceNode([.. sequence.Parts.Select(change)]),
        ChoiceNode choice => new ChoiceNode([.. choice.Branches.Select(change)]),
        LoopNode loop => new LoopNode(change(loop.Body), loop.Min, loop.Max, loop.IsLazy),
        CaptureNode capture => new CaptureNode(change(capture.Body), capture.Index),
        LookaroundNode lookaround => new LookaroundNode(change(lookaround.Body), lookaround.IsBehind, lookaround.IsNegated),
        AtomicNode atomic => new AtomicNode(change(atomic.Body)),
        ConditionalNode conditional => new ConditionalNode(conditional.Group, change(conditional.Then), change(conditional.Otherwise)),
        _ => node,
    };

    /// <summary>The node and all that are inside it, in no particular order.</summary>
    /// <param name="withKeys">Whether to list the keys of tables, which are many and only text.</param>
    public static List<PatternNode> Descendants(this PatternNode root, bool withKeys = false)
    {
        List<PatternNode> found = [root];
        for (var i = 0; i < found.Count; i++)
        {
            found.AddRange(found[i] is ChoiceNode { Keys: not null } && !withKeys ? [] : found[i].Children());
        }

        return found;
    }

    /// <summary>The most characters that a node can take, which may be infinite.</summary>
    /// <param name="references">Has an entry for each back-reference in the node.</param>
    public static double MaxLength(this PatternNode node, EquatableArray<GroupValues> references) => node switch
    {
        SetNode => 1,
        LookaroundNode or PreviousMatchEndNode => 0,
        SequenceNode sequence => sequence.Parts.Sum(part => part.MaxLength(references)),
        LoopNode loop => loop.Body.MaxLength(references) is > 0 and var length ? length * (loop.Max ?? double.PositiveInfinity) : 0,
        BackReferenceNode reference =>
            references.First(entry => entry.Group == reference.Group).Values.Max(value => (int?)value.Count) ?? 0,
        _ => node.Children().Max(child => child.MaxLength(references)),
    };
}
