using TransducerGen.Core.Unicode;

namespace TransducerGen.Core.Patterns.Parsing;

/// <summary>The anchors, spelt as lookaround so that later stages know one kind of assertion. All uses share these instances.</summary>
public static class Anchors
{
    public static SetNode AnyCharacter { get; } = new(CodePointSet.All);

    public static SetNode AnyButLineFeed { get; } = new(CodePointSet.Of('\n').Complement());

    public static LookaroundNode TextStart { get; } = new(AnyCharacter, IsBehind: true, IsNegated: true);

    public static LookaroundNode TextEnd { get; } = new(AnyCharacter, IsBehind: false, IsNegated: true);

    public static LookaroundNode LineStart { get; } = new(AnyButLineFeed, IsBehind: true, IsNegated: true);

    public static LookaroundNode LineEnd { get; } = new(AnyButLineFeed, IsBehind: false, IsNegated: true);

    /// <summary>At the end, or before a line feed that is the last character.</summary>
    public static LookaroundNode LastLineEnd { get; } = Either(TextEnd, new SequenceNode([new SetNode(CodePointSet.Of('\n')), TextEnd]));

    public static LookaroundNode WordBoundary { get; } = BoundaryOf(UnicodeTables.BoundaryWord);

    public static LookaroundNode NoWordBoundary { get; } = Not(WordBoundary);

    /// <summary><c>\b</c> for another idea of what is part of a word.</summary>
    public static LookaroundNode BoundaryOf(CodePointSet wordCharacters)
    {
        var afterWord = new LookaroundNode(new SetNode(wordCharacters), IsBehind: true, IsNegated: false);
        var beforeWord = afterWord with { IsBehind = false };
        var boundary = Either(new SequenceNode([afterWord, Not(beforeWord)]), new SequenceNode([Not(afterWord), beforeWord]));
        return boundary with { WordCharacters = wordCharacters };
    }

    private static LookaroundNode Not(LookaroundNode assertion) => assertion with { IsNegated = true };

    private static LookaroundNode Either(PatternNode first, PatternNode second) =>
        new(new ChoiceNode([first, second]), IsBehind: false, IsNegated: false);
}
