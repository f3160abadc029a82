using TransducerGen.Core.Unicode;

namespace TransducerGen.Compiler.Planning.Rules.Starting;

/// <summary>Where attempts are made. With no search, no tail and <see cref="IsAnchored"/> false, that is everywhere.</summary>
/// <param name="MinLength">Of a match, in characters.</param>
/// <param name="NeedsAlignment">Whether an attempt from inside a character could succeed, and so must not be made.</param>
internal sealed record StartPlan(int MinLength, bool NeedsAlignment)
{
    /// <summary>Whether an attempt is made at the start of the text, whatever a search says.</summary>
    public bool TriesTextStart { get; init; }

    /// <summary>The same for the end of the last match.</summary>
    public bool TriesPreviousEnd { get; init; }

    /// <summary>Whether no other attempts are made, except in the tail.</summary>
    public bool IsAnchored { get; init; }

    /// <summary>If there are any, a whole text that fits none of them has no match.</summary>
    public IReadOnlyList<Edges> Edges { get; init; } = [];

    public ProbePlan? Search { get; init; }

    /// <summary>
    /// A far better search, which holds only where each character is one code unit. It serves UTF-16 in place of the other.
    /// </summary>
    public ProbePlan? FarSearch { get; init; }

    /// <summary>If the search finds a <i>landmark</i> inside each match and not its start, the way back from there.</summary>
    public WayBack? FromLandmark { get; init; }

    /// <summary>Characters that start no match, if it pays to pass them on a long way from a landmark.</summary>
    public CodePointSet? NonStarters { get; init; }

    /// <summary>The way back from the end of the text to the <i>tail</i>, in which all matches that end with <c>$</c> lie.</summary>
    public WayBack? FromEnd { get; init; }

    /// <summary>Whether the search is made only in the tail. If false, it covers the text before, and all of the tail is tried.</summary>
    public bool SearchesTail { get; init; }

    /// <summary>One of these ends each such match; null if that is not known.</summary>
    public CodePointSet? Lasts { get; init; }
}

/// <summary>A bound on how far before a place a match can start: go left over each stretch in turn, as far as it allows.</summary>
/// <param name="MinLength">The match starts at least so many characters before.</param>
internal sealed record WayBack(IReadOnlyList<Stretch> Stretches, int MinLength);

/// <param name="MaxLength">May be <see cref="Extent.Unbounded"/>.</param>
internal sealed record Stretch(RoughSet Set, int MaxLength);

/// <summary>The arguments of the runtime's Probes.</summary>
/// <param name="Utf8">Null if those for UTF-16 serve.</param>
/// <param name="Sought">What the probes look for, for a reader.</param>
internal sealed record ProbePlan(
    int MinLength, IReadOnlyList<ProbeSpec> Utf16, IReadOnlyList<ProbeSpec>? Utf8, IReadOnlyList<(int Offset, RoughSet Set)> Sought);

/// <param name="Mask">Null for a probe that goes by pages.</param>
/// <param name="Buckets">16 entries by low nibble and 16 by high nibble; null for a probe with a key.</param>
internal sealed record ProbeSpec(int Offset, int? Mask, int Key, IReadOnlyList<byte>? Buckets);
