using TransducerGen.Core.Patterns.Parsing;
using TransducerGen.Core.Unicode;

namespace TransducerGen.Compiler.Planning.Rules;

/// <summary>What is known of the rest of a pattern from some point on.</summary>
/// <param name="Next">It fails if there is a next character, in the direction of reading, and that is not in this set.</param>
/// <param name="IsCertain">It never fails.</param>
/// <param name="Boundary">It fails between two characters of this set, as it starts with <c>\b</c>.</param>
/// <param name="Literal">It fails unless this text comes next.</param>
internal sealed record Follow(RoughSet Next, bool IsCertain, CodePointSet? Boundary = null, string Literal = "")
{
    private const int MaxLiteralLength = 16;

    /// <summary>The end of a rule, of lookaround or of an atomic group.</summary>
    public static Follow End { get; } = new(RoughSet.All, IsCertain: true);

    private static Follow Unknown { get; } = new(RoughSet.All, IsCertain: false);

    /// <summary>The same from the start of a part that comes before this.</summary>
    public Follow After(PatternNode node, bool backwards = false)
    {
        switch (node)
        {
            case SequenceNode sequence:
                var follow = this;
                for (var index = 0; index < sequence.Parts.Count; index++)
                {
                    follow = follow.After(sequence.Parts[backwards ? index : sequence.Parts.Count - 1 - index], backwards);
                }

                return follow;
            case ChoiceNode choice:
                return choice.Branches.Select(branch => After(branch, backwards)).Aggregate((left, right) => left.Or(right));
            case IfSetNode test:
                return After(test.Then, backwards).Or(After(test.Otherwise, backwards)) with { IsCertain = false };
            case LoopNode loop:
                // A first iteration that reads nothing leaves the character to a later one, or to what follows.
                var iteration = Loose().After(loop.Body, backwards);
                return loop.Min == 0 ? Or(iteration) : loop.Body.CanBeEmpty ? Or(iteration) with { IsCertain = false } : iteration;
            case RecordingNode recording:
                return After(recording.Body, backwards);
            case AtomicNode atomic:
                return After(atomic.Body, backwards);
            case RuleEndNode:
                return End;
            case SetNode single:
                var isLiteral = single.Set.Ranges is [var (first, last)]
                    && first == last
                    && (first < 128 || Simplifier.IsWideLetter(single.Set));
                var literal = isLiteral ? (char)single.Set.Min + Literal[..Math.Min(Literal.Length, MaxLiteralLength - 1)] : "";
                return new(RoughSet.Of(single.Set), IsCertain: false, Literal: literal);
            case WordsNode list:
                var initials = list.Words.Rows.Select(word => word[backwards ? ^1 : 0]).Distinct();
                return new(RoughSet.UnionOf(initials.Select(RoughSet.Of)), IsCertain: false);
            case LookaroundNode lookaround when !backwards:
                return After(lookaround);
            default:
                return Unknown;
        }
    }

    /// <summary>For after a turn of a loop, which may be followed by another in place of this.</summary>
    public Follow Loose() => new(Next, IsCertain);

    public Follow Or(Follow other) =>
        new(Next.Union(other.Next), IsCertain || other.IsCertain, Boundary == other.Boundary ? Boundary : null);

    private Follow After(LookaroundNode lookaround)
    {
        var assertion = Assertion.Of(lookaround);
        var allowed = assertion switch
        {
            { Kind: AssertionKind.Ahead, IsNegated: true } => RoughSet.Of(assertion.Set.Complement()),
            { Kind: AssertionKind.Ahead or AssertionKind.LastLineEnd } => RoughSet.Of(assertion.Set),
            null when lookaround is { IsBehind: false, IsNegated: false } => End.After(lookaround.Body).Next,
            _ => RoughSet.All,
        };
        var boundary = assertion is { Kind: AssertionKind.Boundary, IsNegated: false } ? assertion.Set : Boundary;
        return new(Next.Intersect(allowed), IsCertain: false, boundary, Literal);
    }
}
