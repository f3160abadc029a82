using TransducerGen.Core.Unicode;

namespace TransducerGen.Core.Patterns.Parsing;

/// <summary>A part of a pattern, with the options already applied.</summary>
/// <param name="CanBeEmpty">Whether it has a way to match no text, if its assertions hold.</param>
internal abstract record PatternNode(bool CanBeEmpty);

internal sealed record SetNode(CodePointSet Set) : PatternNode(false);

internal sealed record SequenceNode(EquatableArray<PatternNode> Parts) : PatternNode(Parts.All(part => part.CanBeEmpty))
{
    public static PatternNode Of(IReadOnlyList<PatternNode> parts) => parts.Count == 1 ? parts[0] : new SequenceNode(parts.ToEquatableArray());
}

/// <param name="Branches">In order of preference.</param>
internal sealed record ChoiceNode(EquatableArray<PatternNode> Branches) : PatternNode(Branches.Any(branch => branch.CanBeEmpty))
{
    public static PatternNode Of(IReadOnlyList<PatternNode> branches) => branches.Count == 1 ? branches[0] : new ChoiceNode(branches.ToEquatableArray());
}

/// <param name="Max">Null for no limit.</param>
internal sealed record LoopNode(PatternNode Body, int Min, int? Max, bool IsLazy) : PatternNode(Min == 0 || Body.CanBeEmpty);

/// <param name="Index">Its place among the pattern's capturing parentheses. <see cref="GroupTable"/> knows its number.</param>
internal sealed record CaptureNode(PatternNode Body, int Index) : PatternNode(Body.CanBeEmpty);

internal sealed record LookaroundNode(PatternNode Body, bool IsBehind, bool IsNegated) : PatternNode(true);

internal sealed record ParsedPattern(PatternNode Root, GroupTable Groups);
