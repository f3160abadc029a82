using TransducerGen.Core.Unicode;

namespace TransducerGen.Core.Patterns.Parsing;

/// <summary>A part of a pattern, with the options already applied.</summary>
/// <param name="CanBeEmpty">Whether it has a way to match no text, if its assertions hold.</param>
public abstract record PatternNode(bool CanBeEmpty);

public sealed record SetNode(CodePointSet Set) : PatternNode(false);

public sealed record SequenceNode(EquatableArray<PatternNode> Parts) : PatternNode(Parts.All(part => part.CanBeEmpty))
{
    public static PatternNode Of(IReadOnlyList<PatternNode> parts) =>
        parts.Count == 1 ? parts[0] : new SequenceNode(parts.ToEquatableArray());
}

/// <param name="Branches">In order of preference.</param>
public sealed record ChoiceNode(EquatableArray<PatternNode> Branches) : PatternNode(Branches.Any(branch => branch.CanBeEmpty))
{
    /// <summary>If the branches are the keys of a table, a way to find those that match without trying each.</summary>
    public TableKeys? Keys { get; init; }

    public static PatternNode Of(IReadOnlyList<PatternNode> branches) =>
        branches.Count == 1 ? branches[0] : new ChoiceNode(branches.ToEquatableArray());
}

/// <param name="Max">Null for no limit.</param>
public sealed record LoopNode(PatternNode Body, int Min, int? Max, bool IsLazy) : PatternNode(Min == 0 || Body.CanBeEmpty);

/// <param name="Index">Its place among the pattern's capturing parentheses. <see cref="GroupTable"/> knows its number.</param>
public sealed record CaptureNode(PatternNode Body, int Index) : PatternNode(Body.CanBeEmpty);

/// <param name="WordCharacters">For <c>\b</c> and <c>\B</c>, what counts as part of a word. The body says the same at length.</param>
public sealed record LookaroundNode(PatternNode Body, bool IsBehind, bool IsNegated, CodePointSet? WordCharacters = null) : PatternNode(
    true);

/// <summary>Takes the first way in which its body matches, and no other.</summary>
public sealed record AtomicNode(PatternNode Body) : PatternNode(Body.CanBeEmpty);

/// <summary><c>\G</c>: where the last match ended, or the start of the text if there was none.</summary>
public sealed record PreviousMatchEndNode() : PatternNode(true);

/// <summary>The text that a group last captured. It fails if the group has captured nothing.</summary>
/// <param name="Group">Its number.</param>
public sealed record BackReferenceNode(int Group, bool IgnoreCase) : PatternNode(true);

/// <summary>Chooses by whether a group has captured.</summary>
/// <param name="Group">Its number.</param>
public sealed record ConditionalNode(int Group, PatternNode Then, PatternNode Otherwise) : PatternNode(
    Then.CanBeEmpty || Otherwise.CanBeEmpty);

/// <param name="References">Where each back-reference was written.</param>
/// <param name="AnchorsBehind">The body of each lookbehind that has a <c>\G</c> in it, and where that was written.</param>
internal sealed record ParsedPattern(
    PatternNode Root,
    GroupTable Groups,
    IReadOnlyList<(BackReferenceNode Node, TextRange Range)> References,
    IReadOnlyList<(PatternNode Body, TextRange Range)> AnchorsBehind,
    TextRange? SurrogateMention);
