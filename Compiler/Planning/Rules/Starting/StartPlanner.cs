using TransducerGen.Core.Patterns.Parsing;
using TransducerGen.Core.Unicode;

namespace TransducerGen.Compiler.Planning.Rules.Starting;

/// <summary>Chooses the cheapest way to come to the places where a match may start. Costs are rough, in processor cycles.</summary>
internal static class StartPlanner
{
    // An attempt at a place that no search chose, which mostly fails at its first character.
    private const double BlindAttempt = 7;

    // An attempt after a search, with the branch that was not foreseen.
    private const double SoughtAttempt = 60;

    // Going back from a landmark.
    private const double WayBackCall = 30;

    // For each character: a second scan, for surrogates, and a margin for its call on short text.
    private const double FarSearchSetup = 0.8;

    // A tail or a way back is tried place by place if it is expected to be shorter than this.
    private const double ShortTail = 24;

    // Characters that are this rare are worth a scan.
    private const double RareStart = 0.15;

    private const int MostLandmarksTried = 12;
    private const int MostAlternatives = 64;

    /// <param name="unchanged">If the pattern is a run of one set, a character that is its own result when it stands alone.</param>
    public static StartPlan Plan(PatternNode root, char? unchanged)
    {
        var firsts = Follow.End.After(root).Next;
        var needsAlignment = root.CanBeEmpty || firsts.MayHold(0xDC00, 0xDFFF) || firsts.MayHold(0xFFFD, 0xFFFD);
        var finder = new RowFinder(isAtStart: true);
        var ways = AlternativesOf(root).ToList();
        var alternatives = ways.Select(parts => new Alternative(parts, finder.RowsOf(parts))).Where(one => one.Rows.Count > 0).ToList();
        var plan = new StartPlan(Extent.MinLength(root), needsAlignment)
        {
            TriesTextStart = finder.MetTextStart,
            TriesPreviousEnd = finder.MetPreviousEnd,
            IsAnchored = alternatives.Count == 0,
            Edges = Edges.Of(ways),
        };

        if (unchanged is { } lone)
        {
            return WithSearch(plan, RowsThatChange(firsts, lone), minLength: 1);
        }

        var ending = alternatives.FindAll(alternative => alternative.EndsText);
        var fromEnd = ending.Count == 0 ? null : WaysBack.Join([.. ending.Select(alternative => WaysBack.Over(alternative.Parts))]);
        var tail = fromEnd is null ? 0 : WaysBack.ExpectedLength(fromEnd);
        var inTail = plan with { FromEnd = fromEnd, Lasts = LastsOf(ending) };
        if (fromEnd is not null && ending.Count == alternatives.Count)
        {
            return tail < ShortTail ? inTail with { IsAnchored = true } : WithSearch(inTail with { SearchesTail = true }, alternatives);
        }

        return plan.IsAnchored ? plan
            : fromEnd is not null && tail < ShortTail
                && WithSearch(inTail, [.. alternatives.Except(ending)]) is { Search: not null } both ? both
            : WithCheapestSearch(plan, alternatives, firsts);
    }

    // Each is a row of parts, without the groups around them.
    private static IEnumerable<List<PatternNode>> AlternativesOf(PatternNode node)
    {
        var parts = Flatten(node).ToList();
        return parts is [ChoiceNode { Branches.Count: <= MostAlternatives } choice] ? choice.Branches.SelectMany(AlternativesOf) : [parts];

        static IEnumerable<PatternNode> Flatten(PatternNode node) => node switch
        {
            SequenceNode or RecordingNode or AtomicNode => Extent.Children(node).SelectMany(Flatten),
            RuleEndNode => [],
            _ => [node],
        };
    }

    private static CodePointSet? LastsOf(List<Alternative> ending)
    {
        List<PatternNode?> lasts = [.. ending.Select(alternative => alternative.Parts.FindLast(part => part is not LookaroundNode))];
        return lasts.Count > 0 && lasts.TrueForAll(last => last is { CanBeEmpty: false })
            ? RoughSet.UnionOf(lasts.Select(last => WaysBack.Anywhere(last!))).ToSet()
            : null;
    }

    private static List<Row> RowsThatChange(RoughSet members, char lone)
    {
        var alone = RoughSet.Of(CodePointSet.Of(lone));
        var others = members with { Low = members.Low & ~alone.Low, High = members.High & ~alone.High };
        return [new([new(others)], []), new([new(alone), new(members)], [])];
    }

    private static StartPlan WithSearch(StartPlan plan, List<Alternative> alternatives) =>
        WithSearch(plan, RowsOf(alternatives), MinLengthOf(alternatives));

    private static StartPlan WithSearch(StartPlan plan, List<Row> rows, int minLength) =>
        WithSearch(plan, rows, ProbePlanner.Choose(rows, SoughtAttempt), minLength);

    private static StartPlan WithSearch(StartPlan plan, List<Row> rows, ProbeChoice? choice, int minLength) =>
        choice is { Share: < 0.85 } ? plan with { Search = ProbePlanner.Plan(rows, choice, minLength) } : plan;

    private static int MinLengthOf(List<Alternative> alternatives) =>
        alternatives.Min(alternative => Extent.MinLength(new SequenceNode([.. alternative.Parts])));

    private static List<Row> RowsOf(IEnumerable<Alternative> alternatives) =>
        RowFinder.Few([.. alternatives.SelectMany(alternative => alternative.Rows)]);

    private static StartPlan WithCheapestSearch(StartPlan plan, List<Alternative> alternatives, RoughSet firsts)
    {
        var starts = RowsOf(alternatives);
        var (atStart, fromStart) = CostOf(starts, new([], 0));
        if (fromStart < SoughtAttempt / 200 || alternatives.Count > MostAlternatives)
        {
            return SearchingStarts();
        }

        List<Landmark> landmarks = [.. alternatives.Select(BestLandmarkOf)];
        var rows = RowFinder.Few([.. landmarks.SelectMany(landmark => landmark.Rows)]);
        var way = WaysBack.Join([.. landmarks.Select(landmark => landmark.Way)]);
        return way.Stretches.Count > 0 && CostOf(rows, way) is ({ } choice, var cost) && cost < fromStart
            ? plan with
            {
                Search = ProbePlanner.Plan(rows, choice, landmarks.Min(landmark => landmark.MinLength)),
                FromLandmark = way,
                NonStarters = firsts.Frequency < RareStart && WaysBack.ExpectedLength(way) > ShortTail ? firsts.Outside() : null,
                FarSearch = FarSearchOf(plan, alternatives, cost),
            }
            : SearchingStarts() with { FarSearch = FarSearchOf(plan, alternatives, fromStart) };

        StartPlan SearchingStarts() => WithSearch(plan, starts, atStart, MinLengthOf(alternatives));
    }

    private static ProbePlan? FarSearchOf(StartPlan plan, List<Alternative> alternatives, double costToBeat)
    {
        if (costToBeat < FarSearchSetup || plan.MinLength == 0)
        {
            return null;
        }

        var finder = new RowFinder(isAtStart: true, assumesSingleUnits: true);
        var rows = RowFinder.Few([.. alternatives.SelectMany(alternative => finder.RowsOf(alternative.Parts))]);
        var triesTheSame = (finder.MetTextStart, finder.MetPreviousEnd) == (plan.TriesTextStart, plan.TriesPreviousEnd);
        return triesTheSame && CostOf(rows, new([], 0)) is ({ } choice, var cost) && (2 * cost) + FarSearchSetup < costToBeat
            ? ProbePlanner.Plan(rows, choice, Math.Min(plan.MinLength, RowFinder.FarWidth)) with { Utf8 = null }
            : null;
    }

    // Within a literal, probes reach further than another landmark would, so only its first character is tried.
    private static Landmark BestLandmarkOf(Alternative alternative)
    {
        var parts = alternative.Parts;
        var places = Enumerable.Range(0, parts.Count)
            .Where(place => place == 0
                || (!parts[place].CanBeEmpty && parts[place - 1] is not SetNode { Set: { IsEmpty: false, Max: < 128 } }));
        return places.Take(MostLandmarksTried).DefaultIfEmpty(0).Select(place => new Landmark(
                place == 0 ? alternative.Rows : new RowFinder(isAtStart: false).RowsOf(parts.Skip(place)),
                WaysBack.Over(parts.Take(place)),
                Extent.MinLength(new SequenceNode([.. parts.Skip(place)]))))
            .OrderBy(landmark => CostOf(landmark.Rows, landmark.Way).Cost)
            .First();
    }

    /// <summary>For each character of the text.</summary>
    private static (ProbeChoice? Choice, double Cost) CostOf(List<Row> rows, WayBack way)
    {
        var passed = WaysBack.ExpectedLength(way);
        var perPlace = SoughtAttempt + (way.Stretches.Count * WayBackCall);
        if (rows.Count == 0 || ProbePlanner.Choose(rows, perPlace + (Math.Min(passed, 100) * BlindAttempt)) is not { } choice)
        {
            return (null, SoughtAttempt);
        }

        // No character is passed twice, however far the way back could reach.
        return (choice, choice.ScanCost + (choice.Share * perPlace) + (Math.Min(1, choice.Share * passed) * BlindAttempt));
    }

    /// <summary>One way through the top of a pattern.</summary>
    private sealed record Alternative(List<PatternNode> Parts, List<Row> Rows)
    {
        public bool EndsText => Edges.EndText(Parts);
    }

    /// <param name="MinLength">Of the parts from the landmark on.</param>
    private sealed record Landmark(List<Row> Rows, WayBack Way, int MinLength);
}
