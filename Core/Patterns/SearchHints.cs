using TransducerGen.Core.Unicode;

namespace TransducerGen.Core.Patterns;

/// <summary>
/// Lets a run of lowered rewrite rules pass over text in which no match starts. From an idle state at p, if no match
/// starts in [p, q), it is right to emit that text and go on at q in the idle state for the character before q.
/// </summary>
/// <param name="IdleStateAfter">For each class of the alphabet, the state with no match under way and nothing held, after a character of that class.</param>
/// <param name="LandmarksOfRule">For each rule, at least one landmark. Every match of the rule contains each of them.</param>
public sealed record SearchHints(EquatableArray<int> IdleStateAfter, EquatableArray<EquatableArray<Landmark>> LandmarksOfRule);

/// <summary>A stretch of text to search for: one character from each of <paramref name="Sets"/> in a row, at or after the start of a match.</summary>
/// <param name="Before">Holds every character between the start of the match and the landmark.</param>
/// <param name="MaxBefore">The greatest number of such characters; null if there is none.</param>
public sealed record Landmark(CodePointSet Before, int? MaxBefore, EquatableArray<CodePointSet> Sets);
