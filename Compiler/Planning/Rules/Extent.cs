using TransducerGen.Core.Patterns.Parsing;

namespace TransducerGen.Compiler.Planning.Rules;

/// <summary>How far the parts of a pattern reach, in characters. Every number stops at <see cref="Unbounded"/>.</summary>
internal static class Extent
{
    public const int Unbounded = int.MaxValue;

    public static IReadOnlyList<PatternNode> Children(PatternNode node) => node switch
    {
        SequenceNode sequence => sequence.Parts,
        ChoiceNode choice => choice.Branches,
        LoopNode loop => [loop.Body],
        LookaroundNode lookaround => [lookaround.Body],
        AtomicNode atomic => [atomic.Body],
        RecordingNode recording => [recording.Body],
        CaptureNode capture => [capture.Body],
        IfSetNode test => [test.Then, test.Otherwise],
        ConditionalNode conditional => [conditional.Then, conditional.Otherwise],
        _ => Array.Empty<PatternNode>(),
    };

    /// <summary>The node and all below it, leaving out how the assertions of one test are spelt.</summary>
    public static List<PatternNode> Descendants(PatternNode root)
    {
        List<PatternNode> found = [root];
        for (var index = 0; index < found.Count; index++)
        {
            found.AddRange(Assertion.Of(found[index]) is null ? Children(found[index]) : []);
        }

        return found;
    }

    public static int MinLength(PatternNode node) => node switch
    {
        SetNode => 1,
        WordsNode list => list.Words.MinLength,
        LookaroundNode => 0,
        LoopNode loop => Product(loop.Min, MinLength(loop.Body)),
        ChoiceNode or IfSetNode => Children(node).Min(MinLength),
        _ => Sum(Children(node).Select(MinLength)),
    };

    public static int MaxLength(PatternNode node) => node switch
    {
        SetNode => 1,
        WordsNode list => list.Words.MaxLength,
        RecallNode recall => recall.Values.MaxLength,
        LookaroundNode => 0,
        LoopNode loop => Product(loop.Max ?? Unbounded, MaxLength(loop.Body)),
        ChoiceNode or IfSetNode => Children(node).Max(MaxLength),
        _ => Sum(Children(node).Select(MaxLength)),
    };

    /// <summary>How far before its start a match may read, through the lookbehind that <paramref name="counts"/>.</summary>
    public static int Lookbehind(PatternNode node, Func<LookaroundNode, bool> counts)
    {
        var own = node is LookaroundNode { IsBehind: true } lookbehind && counts(lookbehind) ? MaxLength(lookbehind.Body) : 0;
        return Sum([own, Children(node).Select(child => Lookbehind(child, counts)).DefaultIfEmpty(0).Max()]);
    }

    /// <summary>The number of steps through the pattern, with its counted loops written out.</summary>
    public static int Steps(PatternNode node) => node switch
    {
        WordsNode list => list.Words.MaxLength,
        LoopNode loop => Product(Math.Max(1, loop.Max ?? loop.Min), Steps(loop.Body)),
        LookaroundNode when Assertion.Of(node) is not null => 1,
        _ => Math.Max(1, Sum(Children(node).Select(Steps))),
    };

    public static int Sum(IEnumerable<int> lengths) => (int)Math.Min(Unbounded, lengths.Sum(length => (long)length));

    private static int Product(int count, int length) => (int)Math.Min(Unbounded, (long)count * length);
}
