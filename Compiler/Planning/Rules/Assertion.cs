using TransducerGen.Core.Patterns.Parsing;
using TransducerGen.Core.Unicode;

namespace TransducerGen.Compiler.Planning.Rules;

internal enum AssertionKind
{
    /// <summary>The next character is in the set.</summary>
    Ahead,

    /// <summary>The character before is in the set.</summary>
    Behind,

    /// <summary>Just one of the two is.</summary>
    Boundary,

    /// <summary><c>$</c> without the option for lines.</summary>
    LastLineEnd,
}

/// <summary>Lookaround that one test decides. The anchors are of this kind.</summary>
internal sealed record Assertion(AssertionKind Kind, CodePointSet Set, bool IsNegated)
{
    public bool IsTextStart => Kind == AssertionKind.Behind && IsNegated && Set == CodePointSet.All;

    public bool IsTextEnd => Kind == AssertionKind.Ahead && IsNegated && Set == CodePointSet.All;

    public static Assertion? Of(PatternNode node) => node switch
    {
        LookaroundNode { WordCharacters: { } word } look => new(AssertionKind.Boundary, word, look.IsNegated),
        LookaroundNode { Body: SetNode single } look =>
            new(look.IsBehind ? AssertionKind.Behind : AssertionKind.Ahead, single.Set, look.IsNegated),
        _ when ReferenceEquals(node, Anchors.LastLineEnd) => new(AssertionKind.LastLineEnd, CodePointSet.Of('\n'), IsNegated: false),
        _ => null,
    };
}
