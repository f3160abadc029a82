using TransducerGen.Core.Patterns.Parsing;
using TransducerGen.Core.Unicode;

namespace TransducerGen.Compiler.Planning.Rules.Matching;

/// <summary>How generated code matches a part of a pattern.</summary>
/// <param name="Source">That part.</param>
internal abstract record Matcher(PatternNode Source)
{
    /// <summary>Whether it has another way to match that is worth trying when what follows fails.</summary>
    public bool Retries { get; init; }

    /// <summary>The variables that it may set, and that must get their old values back when it is given up.</summary>
    public IReadOnlyList<int> Undoes { get; init; } = [];

    /// <summary>Whether it reads to the left, in lookbehind.</summary>
    public bool IsBackwards { get; init; }
}

internal enum Greed
{
    /// <summary>Takes all it can and gives nothing back, since what follows could not use it.</summary>
    Possessive,
    Greedy,
    Lazy,
}

/// <summary>ASCII characters in a row, which are at the same offsets in both encodings.</summary>
internal sealed record RowMatcher(PatternNode Source, IReadOnlyList<CodePointSet> Sets) : Matcher(Source);

/// <summary>Letters above ASCII in a row.</summary>
internal sealed record PhraseMatcher(PatternNode Source, IReadOnlyList<CodePointSet> Letters) : Matcher(Source);

internal sealed record SetMatcher(PatternNode Source, CodePointSet Set) : Matcher(Source);

/// <summary>A loop over one set.</summary>
internal sealed record RunMatcher(PatternNode Source, CodePointSet Set, int Min, int? Max, Greed Greed) : Matcher(Source)
{
    /// <summary>Members at which what follows fails at once, so that a scan can pass them; null if that would not pay.</summary>
    public CodePointSet? Hopeless { get; init; }

    public bool IsMostlyEmpty => RoughSet.Of(Set).Frequency < 0.5;

    /// <summary>The literal that must follow, if it pays to search for that instead.</summary>
    public string? Sought { get; init; }

    /// <summary>Whether it starts the pattern, so that when the attempt fails, one from a later start in the run would too.</summary>
    public bool Leads { get; init; }
}

internal sealed record LoopMatcher(PatternNode Source, Matcher Body, int Min, int? Max, Greed Greed) : Matcher(Source);

/// <param name="Parts">In the order in which they are matched.</param>
internal sealed record SequenceMatcher(PatternNode Source, IReadOnlyList<Matcher> Parts) : Matcher(Source);

/// <param name="Groups">If not empty, the next character picks one of these, and only its branches are tried.</param>
internal sealed record ChoiceMatcher(PatternNode Source, IReadOnlyList<Alternative> Branches, IReadOnlyList<BranchGroup> Groups)
    : Matcher(Source);

/// <param name="Next">The branch to try when this one fails, if any.</param>
/// <param name="YieldsToNext">Whether a later branch may match where this one has.</param>
internal sealed record Alternative(Matcher Matcher, int? Next, bool YieldsToNext);

/// <summary>Branches whose first characters overlap.</summary>
internal sealed record BranchGroup(int FirstBranch, RoughSet Firsts);

internal sealed record AtomicMatcher(PatternNode Source, Matcher Body) : Matcher(Source);

internal sealed record LookaroundMatcher(PatternNode Source, Matcher Body, bool IsNegated) : Matcher(Source);

internal sealed record AssertionMatcher(PatternNode Source, Assertion Assertion) : Matcher(Source);

/// <param name="NeedsUndo">False if every match passes through it, and so sets its variables anew.</param>
internal sealed record RecordingMatcher(RecordingNode Node, Matcher Body, bool NeedsUndo) : Matcher(Node);

internal sealed record IfSetMatcher(IfSetNode Node, Matcher Then, Matcher Otherwise) : Matcher(Node);

/// <summary>A list of words, a back-reference, <c>\G</c> or the end of a rule, about which there is nothing more to decide.</summary>
internal sealed record PlainMatcher(PatternNode Source) : Matcher(Source);
