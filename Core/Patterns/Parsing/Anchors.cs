using TransducerGen.Core.Unicode;

namespace TransducerGen.Core.Patterns.Parsing;

/// <summary>The anchors, spelt as lookaround so that later stages know one kind of assertion. All uses share these instances.</summary>
public static class Anchors
{
    private static readonly SetNode WordCharacter = new(UnicodeTables.BoundaryWord);
    private static readonly LookaroundNode AfterWord = new(WordCharacter, IsBehind: true, IsNegated: false);
    private static readonly LookaroundNode BeforeWord = new(WordCharacter, IsBehind: false, IsNegated: false);

    public static SetNode AnyCharacter { get; } = new(CodePointSet.All);

    public static SetNode AnyButLineFeed { get; } = new(CodePointSet.Of('\n').Complement());

    public static LookaroundNode TextStart { get; } = new(AnyCharacter, IsBehind: true, IsNegated: true);

    public static LookaroundNode TextEnd { get; } = new(AnyCharacter, IsBehind: false, IsNegated: true);

    public static LookaroundNode LineStart { get; } = new(AnyButLineFeed, IsBehind: true, IsNegated: true);

    public static LookaroundNode LineEnd { get; } = new(AnyButLineFeed, IsBehind: false, IsNegated: true);

    /// <summary>At the end, or before a line feed that is the last character.</summary>
    public static LookaroundNode LastLineEnd { get; } = Either(TextEnd, new SequenceNode([new SetNode(CodePointSet.Of('\n')), TextEnd]));

    public static LookaroundNode WordBoundary { get; } =
        Either(new SequenceNode([AfterWord, Not(BeforeWord)]), new SequenceNode([Not(AfterWord), BeforeWord])) with { WordCharacters = WordCharacter.Set };

    public static LookaroundNode NoWordBoundary { get; } = Not(WordBoundary);

    private static LookaroundNode Not(LookaroundNode assertion) => assertion with { IsNegated = true };

    private static LookaroundNode Either(PatternNode first, PatternNode second) => new(new ChoiceNode([first, second]), IsBehind: false, IsNegated: false);
}
