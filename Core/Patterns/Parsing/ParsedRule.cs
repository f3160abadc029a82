using TransducerGen.Core.Machines;
using TransducerGen.Core.Unicode;

namespace TransducerGen.Core.Patterns.Parsing;

/// <summary>
/// The text of a group, with a function applied to each character. A thread holds one for each that its replacement uses.
/// </summary>
public readonly record struct Slot(int Group, CharacterFunction Function)
{
    /// <summary>The least number of digits, for <c>hex</c> and <c>dec</c>.</summary>
    public int Digits { get; init; } = 1;
}

/// <summary>All the texts that a group can capture, as back-references of one kind tell them apart.</summary>
/// <param name="Values">
/// Distinct rows of sets. Each set is one character, with its other cases if <paramref name="IgnoreCase"/>,
/// so two sets are equal or disjoint.
/// </param>
public sealed record GroupValues(int Group, bool IgnoreCase, EquatableArray<EquatableArray<CodePointSet>> Values);

/// <param name="Replacement">Its registers, also those in the arguments of its calls, are indexes into <paramref name="Slots"/>.</param>
public sealed record ParsedRule(PatternNode Pattern, GroupTable Groups, IReadOnlyList<Slot> Slots, Word Replacement)
{
    /// <summary>One entry for each distinct <see cref="BackReferenceNode"/> of the pattern.</summary>
    public EquatableArray<GroupValues> ReferencedValues { get; init; }

    /// <summary>One entry for each group that the replacement uses and that can capture inside lookaround.</summary>
    public EquatableArray<OutsideCapture> OutsideCaptures { get; init; }

    /// <summary>Where the rule stands in the definition.</summary>
    public TextRange Origin { get; init; }

    /// <summary>Where the pattern first speaks of surrogates, or of a range across them.</summary>
    public TextRange? SurrogateMention { get; init; }
}

/// <summary>
/// How much text a group can capture outside the matches: over a whole input, at most <paramref name="PerMatch"/> characters for each
/// match, and each character of the input <paramref name="PerCharacter"/> times.
/// </summary>
public sealed record OutsideCapture(int Group, double PerMatch, int PerCharacter);
