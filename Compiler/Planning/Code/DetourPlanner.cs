using TransducerGen.Compiler.Tuning;
using TransducerGen.Core;
using TransducerGen.Core.Unicode;

namespace TransducerGen.Compiler.Planning;

/// <summary>
/// A copying loop often stops for nothing: the machine leaves on a space, sees a letter, writes the space and comes back.
/// Where most stops are such detours, a search for the pairs of characters that do change something replaces the loop.
/// </summary>
internal static class DetourPlanner
{
    private const int MaxDetours = 3;

    // Below this share of the text, the loop's own stops are cheap enough.
    private const double MinShareSaved = 0.04;

    public static SearchPlan? Choose(RunPlan run, List<List<Branch>> branches, List<LoopPlan?> loops, List<Fallback?> fallbacks)
    {
        for (var node = 0; node < run.Nodes.Count; node++)
        {
            if (loops[node] is not ScanLoop { Copies: true, Step.Counts.IsEmpty: true } loop || !run.Nodes[node].Held.IsEmpty)
            {
                continue;
            }

            var detours = branches[node]
                .Where(branch => branch.Step is { Counts.IsEmpty: true, RopeOperations.IsEmpty: true } step
                    && fallbacks[step.Target]?.Step.Target == node)
                .Select(branch => (
                    First: Unchanged(branch, fallbacks[branch.Step!.Target]!.Step),
                    Second: fallbacks[branch.Step.Target]!.Taken))
                .Where(detour => !detour.First.IsEmpty).Take(MaxDetours).ToList();
            var saved = detours.Sum(detour => CharacterFrequency.Of(detour.First) * CharacterFrequency.Of(detour.Second));
            var stops = loop.Passed.Complement();
            if (saved >= MinShareSaved && saved > CharacterFrequency.Of(stops) / 2)
            {
                IEnumerable<EquatableArray<CodePointSet>> landmarks =
                [
                    [stops.Except(CodePointSet.UnionOf(detours.Select(detour => detour.First)))],
                    .. detours.Select(detour => new[] { detour.First, detour.Second.Complement() }.ToEquatableArray()),
                ];
                var startsTheRun = node == run.Start.Target && run.Nodes[node].AtEnd is { Output.IsEmpty: true };
                return new(node, [.. landmarks.Where(landmark => !landmark[0].IsEmpty)], startsTheRun);
            }
        }

        return null;
    }

    // The ASCII characters of a branch for which its step and the step back together write just that character.
    private static CodePointSet Unchanged(Branch branch, Step back)
    {
        EquatableArray<Piece> written = [.. branch.Step!.Output, .. back.Output.Select(piece =>
            piece is SlicePiece { Start.Kind: PlaceKind.Variable } slice
                && slice.End == Place.Here
                && branch.Step.Offsets.Contains(new(slice.Start.Index, Place.Here))
                ? SlicePiece.OfCurrentCharacter(slice.Function)
                : piece)];
        return CodePointSet.FromCodePoints(
            branch.Guard.Intersect(CodePointSet.Ascii).CodePoints
                .Where(character => LoopPlanner.ConstantOutput(written, (char)character) == CodePoints.ToText(character)));
    }
}
