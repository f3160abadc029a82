using TransducerGen.Core;
using TransducerGen.Core.Patterns;
using TransducerGen.Core.Unicode;

namespace TransducerGen.Compiler.Planning;

/// <summary>Picks the rarest landmark of each rewrite rule, and decides whether searching for them beats the idle state's own loop.</summary>
internal static class SearchPlanner
{
    // Each landmark costs a pass over every block.
    private const int MaxLandmarks = 6;

    // The runtime's windows overlap by one less than this.
    private const int MaxLength = 9;

    // Neighbours in real text are far from independent, so a second set helps less than its frequency promises.
    private const double Correlation = 2.5;

    // Above this share of places, the calls would cost more than the steps that they save.
    private const double MaxShare = 0.06;

    /// <param name="firstCharacters">What takes a run out of the idle states.</param>
    public static SearchPlan? Choose(SearchHints hints, EquatableArray<int> idleNodeAfter, CodePointSet firstCharacters)
    {
        List<Landmark> chosen = [.. hints.LandmarksOfRule.Select(landmarks => landmarks
            .Select(landmark => landmark with { Sets = [.. landmark.Sets.Take(MaxLength)] })
            .OrderBy(Cost).ThenBy(landmark => landmark.MaxBefore ?? int.MaxValue).First())];
        if (chosen.Count > MaxLandmarks)
        {
            chosen = [Merge(chosen)];
        }

        // The step back from any landmark must allow for the characters before every other.
        var (share, all) = (chosen.Sum(Cost), Merge(chosen));
        var loopSuffices = idleNodeAfter.Distinct().Count() == 1 && share > CharacterFrequency.Of(firstCharacters) / 2;
        return share > MaxShare || loopSuffices || ReadsFar(all) ? null : new(
            idleNodeAfter,
            all.Before,
            all.MaxBefore ?? int.MaxValue,
            [.. chosen.Select(landmark => new LandmarkPlan(landmark.Sets, DistanceOf(landmark)))],
            StartsTheRun: true);
    }

    private static double Chance(CodePointSet set) => Math.Min(1, Correlation * CharacterFrequency.Of(set));

    // The rarest later set, and of equals the farthest, which depends the least on the first.
    private static int DistanceOf(Landmark landmark) => Enumerable.Range(1, landmark.Sets.Count - 1)
        .OrderBy(index => CharacterFrequency.Of(landmark.Sets[index])).ThenByDescending(index => index)
        .FirstOrDefault();

    // A place that passes the first two tests costs a check of the whole row. One that passes that too costs a return to the machine.
    private static double Cost(Landmark landmark)
    {
        var first = CharacterFrequency.Of(landmark.Sets[0]);
        var pair = DistanceOf(landmark) is > 0 and var distance ? first * Chance(landmark.Sets[distance]) : first;
        var whole = landmark.Sets.Skip(1).Aggregate(first, (share, set) => share * Chance(set));
        return ReadsFar(landmark) ? 1 : (0.2 * pair) + (0.8 * whole);
    }

    // The machine reads all that may come before a landmark one character at a time, so that must not be most of the text.
    private static bool ReadsFar(Landmark landmark) => landmark.MaxBefore is not < 64 && CharacterFrequency.Of(landmark.Before) > 0.85;

    private static Landmark Merge(List<Landmark> landmarks) => new(
        CodePointSet.UnionOf(landmarks.Select(landmark => landmark.Before)),
        landmarks.Any(landmark => landmark.MaxBefore is null) ? null : landmarks.Max(landmark => landmark.MaxBefore),
        [.. Enumerable.Range(0, landmarks.Min(landmark => landmark.Sets.Count)).Select(index => CodePointSet.UnionOf(landmarks.Select(landmark => landmark.Sets[index])))]);
}
