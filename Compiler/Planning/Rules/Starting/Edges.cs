using TransducerGen.Core.Patterns.Parsing;
using TransducerGen.Core.Unicode;

namespace TransducerGen.Compiler.Planning.Rules.Starting;

/// <summary>What the first and the last character of a whole text must be, for an anchored alternative to match in it.</summary>
/// <param name="First">Null for any.</param>
/// <param name="Last">Null for any.</param>
internal sealed record Edges(RoughSet? First, RoughSet? Last)
{
    private const int MostAlternatives = 3;

    // A test that more texts than this pass costs more than it saves.
    private const double MostShare = 0.7;

    private double Share => (First?.Frequency ?? 1) * (Last?.Frequency ?? 1);

    /// <param name="alternatives">The parts of each.</param>
    /// <returns>One for each; empty if testing them would not pay.</returns>
    public static IReadOnlyList<Edges> Of(List<List<PatternNode>> alternatives)
    {
        var edges = alternatives.Count > MostAlternatives ? [] : alternatives.ConvertAll(OfOne);
        return edges.Sum(edge => edge.Share) < MostShare ? edges : [];
    }

    public static bool EndText(List<PatternNode> parts) =>
        parts is [.., var last] && Assertion.Of(last) is { Kind: AssertionKind.LastLineEnd } or { IsTextEnd: true };

    private static Edges OfOne(List<PatternNode> parts)
    {
        var read = new SequenceNode([.. parts.Where(part => part is not LookaroundNode)]);
        var startsText = parts is [var first, ..] && Assertion.Of(first) is { IsTextStart: true };

        // $ also stands before a line feed at the end.
        var lasts = EndText(parts) ? Follow.End.After(read, backwards: true).Next.Union(RoughSet.Of(CodePointSet.Of('\n'))) : RoughSet.All;
        return new(IfTelling(startsText ? Follow.End.After(read).Next : RoughSet.All), IfTelling(lasts));

        static RoughSet? IfTelling(RoughSet set) => set.Frequency < MostShare ? set : null;
    }
}
