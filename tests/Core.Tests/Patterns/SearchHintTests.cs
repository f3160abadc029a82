using System.Text.RegularExpressions;
using TransducerGen.Core.Machines;
using TransducerGen.Core.Patterns;
using TransducerGen.Core.Patterns.Parsing;
using TransducerGen.Core.Unicode;
using static TransducerGen.Core.Tests.Patterns.Rewrites;

namespace TransducerGen.Core.Tests.Patterns;

public class SearchHintTests
{
    [Fact]
    public void Every_match_has_every_landmark_and_a_run_can_resume_in_the_idle_state()
    {
        var random = new Random(Seed);
        int matchesSeen = 0, resumed = 0;
        for (var i = 0; i < Iterations(5_000) / 10; i++)
        {
            var rule = Rule(RandomPatterns.Next(random));
            if (CompileSmall(rule) is not { Machine: { } machine, Search: { } hints })
            {
                continue;
            }

            var regex = RegexOracle.RegexOf(rule);
            var described = Describe([rule]);
            Assert.NotEmpty(hints.LandmarksOfRule[0]);
            foreach (var input in Enumerable.Range(0, 10).Select(_ => RandomPatterns.NextInput(random, maxLength: 8)))
            {
                foreach (Match match in regex.Matches(input))
                {
                    Assert.True(hints.LandmarksOfRule[0].All(landmark => IsIn(match.Value, landmark)), $"{described}: {match.Value} lacks a landmark");
                    matchesSeen++;
                }

                for (var skipped = 1; skipped <= (regex.Match(input) is { Success: true } first ? first.Index : input.Length); skipped++, resumed++)
                {
                    var idle = hints.IdleStateAfter[machine.Alphabet.ClassOf(input[skipped - 1])];
                    Assert.Equal(machine.Run(input), input[..skipped] + StartingIn(machine, idle).Run(input[skipped..]));
                }
            }
        }

        Assert.True(matchesSeen > 1_000 && resumed > 1_000, $"{matchesSeen} matches, {resumed} resumptions");
    }

    [Fact]
    public void A_date_has_a_landmark_with_both_dashes()
    {
        CodePointSet digit = SetOf("[0-9]"), dash = SetOf("[-]");
        Assert.Contains(new(digit, 4, [dash, digit, digit, dash, digit, digit]), LandmarksOf("([0-9]{4})-([0-9]{2})-([0-9]{2})"));
    }

    [Fact]
    public void A_landmark_can_follow_a_run_of_any_length() =>
        Assert.Contains(new(SetOf(@"[\w.]"), null, [SetOf("[@]"), UnicodeTables.Word]), LandmarksOf(@"\b[\w.]+@\w+"));

    [Fact]
    public void Branches_are_joined_by_position() => Assert.Contains(new(CodePointSet.Empty, 0, [SetOf("[ac]"), SetOf("[bd]")]), LandmarksOf("ab|cde"));

    [Fact]
    public void Branches_share_their_rarest_characters() => Assert.Contains(new(SetOf("[a-z0-9]"), null, [SetOf("[@%]")]), LandmarksOf("[a-z]+@|[0-9]{2}%"));

    [Theory]
    [InlineData("a*")]
    [InlineData(@"a|\b")]
    [InlineData("(?<=ab)c")]
    public void Empty_matches_and_long_lookbehind_give_no_hints(string pattern) => Assert.Null(Compile(Rule(pattern, "x")).Search);

    private static CodePointSet SetOf(string text) => CharacterClassParser.Parse(text, 0).Set!;

    private static EquatableArray<Landmark> LandmarksOf(string pattern) => Compile(Rule(pattern, "x")).Search!.LandmarksOfRule[0];

    private static bool IsIn(string match, Landmark landmark) => Enumerable.Range(0, Math.Max(0, match.Length - landmark.Sets.Count + 1)).Any(offset =>
        !(offset > landmark.MaxBefore) && match[..offset].All(c => landmark.Before.Contains(c)) && landmark.Sets.Index().All(set => set.Item.Contains(match[offset + set.Index])));

    // A copy of the state goes in front, as the initial one.
    private static StreamingMachine StartingIn(StreamingMachine machine, int start) => new(machine.Alphabet, machine.Registers, [
        .. machine.States.Prepend(machine.States[start])
            .Select(state => state with { OnClass = [.. state.OnClass.Select(transition => transition! with { Target = transition.Target + 1 })] })]);
}
