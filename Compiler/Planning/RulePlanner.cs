using TransducerGen.Compiler.Planning.Rules;
using TransducerGen.Compiler.Planning.Rules.Matching;
using TransducerGen.Compiler.Planning.Rules.Starting;
using TransducerGen.Compiler.Tuning;
using TransducerGen.Core.Patterns;

namespace TransducerGen.Compiler.Planning;

/// <summary>Everything that is decided about rewrite rules that run as a matcher.</summary>
/// <param name="Start">Where attempts are made.</param>
/// <param name="Matcher">What an attempt does; null if that would be too much code, and the interpreter makes them all.</param>
/// <param name="Lookbehind">How many characters before its start an attempt may read.</param>
/// <param name="FuelPerUnit">The steps that the matcher may take for each code unit, before the interpreter takes over.</param>
internal sealed record RulePlan(RuleSet Rules, SimplePattern Pattern, StartPlan Start, Matcher? Matcher, int Lookbehind, int FuelPerUnit)
    : Strategy
{
    /// <summary>If not null, the one-pass machine of the rules, which serves input in pieces.</summary>
    public Form? ForStreams { get; init; }

    /// <summary>If not null, it stands in for the matcher on short texts, and where matches are dense.</summary>
    public SievePlan? Sieve { get; init; }

    /// <summary>Whether the first and the last character of a whole text can show that it is its own result.</summary>
    public bool TestsEdges => Start.Edges.Count > 0 && Rules.Otherwise is null;

    public override bool HoldsWholeStream => Lookbehind == Extent.Unbounded && ForStreams is null;
}

/// <summary>Plans rewrite rules from their patterns alone, so its work never depends on the size of their one-pass machine.</summary>
internal static class RulePlanner
{
    // A step of the interpreter costs about as much as this many of the matcher's, so until then the matcher is the better bet.
    private const int BaseFuel = 48;

    private const int MostFuel = 1 << 20;

    public static bool CanPlan(RuleSet rules) =>
        rules.Rules.All(rule => rule.Slots.Select(slot => slot.Group).Distinct().Count(group => group != 0) <= RuleSet.MostNotedGroups);

    public static RulePlan Plan(RuleSet rules, PlannerSettings settings, CancellationToken cancellation)
    {
        var pattern = Simplifier.Run(rules, rule => rule.Slots.Select(slot => slot.Group), settings);
        cancellation.ThrowIfCancellationRequested();
        var lookbehind = Extent.Lookbehind(pattern.Root, _ => true);
        if (!settings.PlansCode)
        {
            return new(rules, pattern, new(MinLength: 0, NeedsAlignment: true), Matcher: null, lookbehind, FuelPerUnit: 0);
        }

        var fitsInCode = Extent.Descendants(pattern.Root).Count <= settings.MaxPatternNodes;
        var matcher = fitsInCode ? MatcherPlanner.Plan(pattern) : null;
        cancellation.ThrowIfCancellationRequested();
        var sieve = SievePlanner.Plan(rules, pattern.Root);
        var start = StartPlanner.Plan(pattern.Root, Unchanged(sieve));
        var fuel = settings.FuelPerUnit ?? BaseFuel + Math.Min(MostFuel, Extent.Steps(pattern.Root));
        return new(rules, pattern, start, matcher, lookbehind, fuel) { Sieve = sieve };
    }

    // In a rule such as \s+ to " ", most matches are a lone space, which stays as it is.
    private static char? Unchanged(SievePlan? sieve) =>
        sieve is { ByRuns: true, Replacement: [var only] } && sieve.Members.Contains(only) ? only : null;
}
