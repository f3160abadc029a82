using System.Text;
using System.Text.RegularExpressions;
using TransducerGen.Core;
using TransducerGen.Core.Definitions;

namespace TransducerGen.Generator.Tests;

/// <summary>The matcher and the rule interpreter against the reference interpreter, which Core's tests compare with <see cref="Regex"/>.</summary>
public class RuleTests
{
    [Fact]
    [Trait("Covers", "Vectors")]
    public void Each_kind_of_search_and_of_attempt_agrees_with_the_reference()
    {
        var random = Seeds.For(30);
        foreach (var transducer in TestCompiler.Compile(RuleJobs.All))
        {
            Check(transducer, RandomInputs.Lengths.Append(3000), random);
        }
    }

    [Fact]
    public void The_interpreter_agrees_alone_and_in_turns_with_the_matcher()
    {
        var random = Seeds.For(31);
        var jobs = RuleJobs.AllSettings.Skip(1).SelectMany(settings => RuleJobs.All.Select(job => job with { Settings = settings }));
        foreach (var transducer in TestCompiler.Compile(jobs))
        {
            Check(transducer, [0, 1, 2, 3, 5, 8, 13, 21, 34, 55, 89, 144, 1500], random);
        }
    }

    [Fact]
    public void Random_patterns_agree_with_the_reference_under_every_setting()
    {
        var random = Seeds.For(32);
        var patterns = Enumerable.Range(0, 1000).Select(_ => RandomPatterns.NextExtended(random))
            .Select(pattern => (Pattern: pattern, Checked: DefinitionChecker.Check(pattern.Source, Limits.Default, default)))
            .Where(pair => !pair.Checked.HasErrors).Take(400).ToList();
        var drawn = patterns.Aggregate(PatternFeatures.None, (all, pair) => all | pair.Pattern.Features);
        Assert.All(Enum.GetValues<PatternFeatures>(), feature => Assert.True(drawn.HasFlag(feature), $"No pattern has {feature}."));

        var jobs = patterns.Select((pair, index) => new Job(pair.Checked, Settings: RuleJobs.AllSettings[index % 2 == 0 ? 0 : index / 2 % 4]));
        foreach (var ((pattern, _), transducer) in patterns.Zip(TestCompiler.Compile(jobs)))
        {
            for (var round = 0; round < 20; round++)
            {
                var parts = Enumerable.Range(0, round % 5 == 4 ? 6 : 1).Select(_ => RandomPatterns.NextInput(random, pattern));
                Agreement.Check(transducer, string.Join(round % 2 == 0 ? "\n" : "𝐀", parts), random);
            }
        }
    }

    [Fact]
    public void Every_cut_of_a_stream_gives_the_same_result()
    {
        var random = Seeds.For(33);
        foreach (var transducer in TestCompiler.Compile(RuleJobs.All))
        {
            for (var round = 0; round < 4; round++)
            {
                var input = RuleJobs.Text(transducer.Job, random, 24);
                var utf8 = Encoding.UTF8.GetBytes(input);
                Agreement.CheckUtf16(transducer, input, Agreement.EveryCut(input.Length));
                Agreement.CheckUtf8(transducer, utf8, Agreement.EveryCut(utf8.Length));
            }
        }
    }

    // With backtracking alone, each of these would take hours.
    [Theory]
    [InlineData("(a+)+b", "a", "")]
    [InlineData("(?:a|a)*b", "a", "")]
    [InlineData("a*b|a", "a", "#")]
    [InlineData("(?:a*?)*?b", "a", "")]
    [InlineData("(?>a*)b|c", "a", "")]
    [InlineData("(?:(?>a*)b|a)*c", "a", "")]
    [InlineData("(?=a*$)a", "a", "#")]
    [InlineData("(?=.*(a))a", "a", "a")]
    [InlineData("(?<=^a*)a", "a", "#")]
    [InlineData("[ab]*a[ab]{30}c|d", "ab", "")]
    [InlineData("([ab])(?:\\1|[ab])*c", "ab", "")]
    [InlineData("<.*?>|\\(.*?\\)", "<(", "")]
    public void Text_on_which_every_start_fails_late_takes_linear_time(string pattern, string piece, string eachBecomes)
    {
        const int Count = 300_000;
        var transducer = TestCompiler.Compile(Job.Of(new ReplaceSource(pattern, eachBecomes == "a" ? "$1" : "#", 0)));
        var input = string.Concat(Enumerable.Repeat(piece, Count));
        var expected = eachBecomes == "" ? input : string.Concat(Enumerable.Repeat(eachBecomes, Count));

        using var writer = new StringWriter();
        transducer.FromReader(new CutReader(input, _ => 7), writer);

        Assert.Equal(expected, transducer.FromString(input));
        Assert.Equal(expected, writer.ToString());
    }

    [Fact]
    public void A_match_with_more_choices_than_the_trail_holds_is_found()
    {
        var transducer = TestCompiler.Compile(Job.Of(new ReplaceSource("(?:(a)|ab|b)*c", "[$1]", 0)));

        Assert.Equal("x[a]y[]", transducer.FromString($"x{string.Concat(Enumerable.Repeat("ab", 50_000))}cybc"));
    }

    private static void Check(Transducer transducer, IEnumerable<int> lengths, Random random)
    {
        foreach (var length in lengths)
        {
            var input = RuleJobs.Text(transducer.Job, random, length);
            Agreement.Check(transducer, input, random);
            Agreement.CheckUtf8(transducer, RandomInputs.Damaged(input, random), [Agreement.RandomReads(random, length)]);
        }
    }
}
