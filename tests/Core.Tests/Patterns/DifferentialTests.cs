using TransducerGen.Core.Analysis.Flows;
using TransducerGen.Core.Patterns;
using static TransducerGen.Core.Tests.Patterns.Rewrites;

namespace TransducerGen.Core.Tests.Patterns;

public class DifferentialTests
{
    private readonly Random _random = new(Seed);
    private readonly RegexOracle _oracle = new();

    [Fact]
    public void Random_patterns_agree_with_Regex()
    {
        var count = Iterations(2_500);
        var compared = new List<PatternFeatures>();
        int withEmptyMatch = 0, withLongerMatch = 0;
        for (var i = 0; i < count; i++)
        {
            var pattern = i % 2 == 0 ? RandomPatterns.Next(_random) : RandomPatterns.NextExtended(_random);
            string[] inputs = [.. Enumerable.Range(0, 12).Select(_ => RandomPatterns.NextInput(_random, pattern))];
            if (TryCompare([Rule(pattern)], inputs))
            {
                compared.Add(pattern.Features);
                var lengths = MatchLengths(Rule(pattern), inputs);
                withEmptyMatch += lengths.Contains(0) ? 1 : 0;
                withLongerMatch += lengths.Any(length => length > 0) ? 1 : 0;
            }
        }

        _oracle.AssertAgreement(compared.Count);
        Assert.InRange(compared.Count, count * 0.9, count);
        Assert.InRange(withEmptyMatch, count / 5, count);
        Assert.InRange(withLongerMatch, count / 2, count);
        Assert.All(
            Enum.GetValues<PatternFeatures>(),
            feature => Assert.InRange(compared.Count(features => features.HasFlag(feature)), count / 100, count));
    }

    [Fact]
    public void Several_rules_agree_with_the_first_that_matches_at_each_position()
    {
        var count = Iterations(5_000) / 20;
        var compared = Enumerable.Range(0, count).Count(_ =>
            TryCompare([.. Enumerable.Range(0, _random.Next(2, 4)).Select(_ => Rule(RandomPatterns.Next(_random)))], NextInputs()));

        _oracle.AssertAgreement(compared);
        Assert.InRange(compared, count * 0.9, count);
    }

    [Fact]
    public void A_surrogate_pair_behaves_as_any_other_symbol()
    {
        foreach (var (pattern, result) in Samples(150))
        {
            var withPair = CompileSmall(Rule(WithPair(pattern.Pattern), pattern.Replacement, pattern.Options)).Machine!;
            Assert.All(NextInputs(), input => Assert.Equal(WithPair(result.Machine!.Run(input)!), withPair.Run(WithPair(input))));
        }

        static string WithPair(string text) => text.Replace("☃", "😀", StringComparison.Ordinal);
    }

    [Fact]
    public void Lowered_machines_are_bounded_and_total()
    {
        foreach (var machine in Samples(200).Select(sample => sample.Result.Machine!).Where(machine => machine.StateCount <= 100))
        {
            var budget = new Budget("Deciding boundedness", Limits.Default, TestContext.Current.CancellationToken);
            Assert.Null(Boundedness.FindGrowth(machine, budget));
            Assert.All(
                machine.States, state => Assert.True(state.AtEnd is not null && state.OnClass.All(transition => transition is not null)));
        }
    }

    private static HashSet<int> MatchLengths(RewriteRule rule, string[] inputs)
    {
        try
        {
            var regex = RegexOracle.RegexOf(rule);
            return [.. inputs.SelectMany(input => regex.Matches(input)).Take(200).Select(match => match.Length)];
        }
        catch (Exception exception) when (RegexOracle.IsFailureOfRegex(exception))
        {
            return [];
        }
    }

    private List<(RandomPattern Pattern, RewriteResult Result)> Samples(int count) =>
        [.. Enumerable.Range(0, count * 2).Select(_ => RandomPatterns.Next(_random))
            .Select(pattern => (pattern, Result: CompileSmall(Rule(pattern))))
            .Where(sample => sample.Result.Machine is not null)
            .Take(count)];

    private string[] NextInputs() => [.. Enumerable.Range(0, 12).Select(_ => RandomPatterns.NextInput(_random))];

    private bool TryCompare(EquatableArray<RewriteRule> rules, string[] inputs)
    {
        var result = CompileSmall(rules);
        if (result.Rules is not { } parsed)
        {
            Assert.True(result.Findings.All(finding => finding.Kind != FindingKind.Syntax), $"{Describe(rules)}: {result.Findings[0]}");
            return false;
        }

        _oracle.Compare(rules, parsed, inputs);
        MachineAgreement.Check(rules, result, inputs);
        return true;
    }
}
