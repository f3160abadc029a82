using TransducerGen.Core.Patterns.Parsing;

namespace TransducerGen.Compiler.Planning.Rules.Matching;

/// <summary>
/// Finds the branches of a choice that compete for the same first character. The others need never be tried after one another.
/// </summary>
internal static class ChoicePlanner
{
    // A switch on the next character pays from this many groups, while its cases are few enough to read.
    private const int FewestGroups = 3;
    private const int MostCases = 100;

    public static ChoiceMatcher Plan(ChoiceNode choice, Follow follow, bool backwards, Func<PatternNode, Matcher> plan)
    {
        List<RoughSet> firsts = [.. choice.Branches.Select(branch => follow.After(branch, backwards).Next)];
        var groups = backwards || choice.CanBeEmpty ? [] : GroupsOf(firsts);
        var switches = groups.Count >= FewestGroups && RoughSet.UnionOf(firsts).Ascii.Count() <= MostCases;

        var branches = new Alternative[firsts.Count];
        var later = RoughSet.Empty;
        for (var index = firsts.Count - 1; index >= 0; index--)
        {
            var rivals = switches ? groups.First(group => group.Contains(index)) : Enumerable.Range(0, firsts.Count);
            var next = rivals.Where(rival => rival > index).Select(rival => (int?)rival).Min();
            var yields = next is not null && !follow.IsCertain && (choice.Branches[index].CanBeEmpty || firsts[index].MayOverlap(later));

            branches[index] = new(plan(choice.Branches[index]), next, yields);
            later = later.Union(firsts[index]);
        }

        var switched = groups.Select(group => new BranchGroup(group.Min(), RoughSet.UnionOf(group.Select(index => firsts[index]))));
        return new(choice, branches, switches ? [.. switched] : [])
        {
            Retries = branches.Any(branch => branch.YieldsToNext || branch.Matcher.Retries),
            Undoes = [.. branches.SelectMany(branch => branch.Matcher.Undoes).Distinct()],
        };
    }

    // The switch reads one code unit, so all that can start above ASCII are in one group.
    private static List<List<int>> GroupsOf(List<RoughSet> firsts)
    {
        List<(List<int> Branches, RoughSet Firsts)> groups = [];
        for (var index = 0; index < firsts.Count; index++)
        {
            var own = firsts[index].HasAboveAscii ? firsts[index] with { Above = RoughSet.All.Above } : firsts[index];
            var rivals = groups.FindAll(group => group.Firsts.MayOverlap(own));
            groups.RemoveAll(group => group.Firsts.MayOverlap(own));
            var joined = RoughSet.UnionOf([own, .. rivals.Select(group => group.Firsts)]);
            groups.Add(([.. rivals.SelectMany(group => group.Branches), index], joined));
        }

        return [.. groups.Select(group => group.Branches).OrderBy(branches => branches.Min())];
    }
}
