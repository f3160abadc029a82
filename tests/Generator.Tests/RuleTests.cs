using System.Text;
using System.Text.RegularExpressions;
using TransducerGen.Core;
using TransducerGen.Core.Definitions;
using TransducerGen.Core.Definitions.Checks;

namespace TransducerGen.Generator.Tests;

/// <summary>
/// The matcher and the rule interpreter against the reference interpreter, which Core's tests compare with <see cref="Regex"/>.
/// </summary>
public class RuleTests
{
    [Fact]
    [Trait("Covers", "Vectors")]
    public void Each_kind_of_search_and_of_attempt_agrees_with_the_reference()
    {
        var random = Seeds.For(30);
        foreach (var transducer in RuleJobs.Compiled.Value)
        {
            Check(transducer, [0, 1, 2, 3, 7, 8, 9, 15, 16, 17, 20, 31, 32, 33, 40, 48, 63, 64, 65, 80, 129, 150, 200, 1500], random);
        }
    }

    [Fact]
    public void The_interpreter_agrees_alone_and_in_turns_with_the_matcher()
    {
        var random = Seeds.For(31);
        foreach (var transducer in RuleJobs.Interpreted.Value)
        {
            Check(transducer, [0, 1, 2, 3, 5, 8, 13, 21, 34, 55, 89, 144, 1500], random);
        }
    }

    [Fact]
    public void Random_patterns_agree_with_the_reference_under_every_setting()
    {
        var random = Seeds.For(32);
        var patterns = Enumerable.Range(0, int.MaxValue).Select(_ => RandomPatterns.NextExtended(random))
            .Select(pattern => (Pattern: pattern, Checked: DefinitionChecker.Check(pattern.Source, Limits.Default, default)))
            .Where(pair => !pair.Checked.HasErrors).Take(FuzzSettings.Iterations(usual: 200)).ToList();
        var drawn = patterns.Aggregate(PatternFeatures.None, (all, pair) => all | pair.Pattern.Features);
        Assert.All(Enum.GetValues<PatternFeatures>(), feature => Assert.True(drawn.HasFlag(feature), $"No pattern has {feature}."));

        var jobs = patterns.Select((pair, index) =>
            new Job(pair.Checked, Settings: RuleJobs.AllSettings[index % 2 == 0 ? 0 : index / 2 % 4]));
        foreach (var ((pattern, _), transducer) in patterns.Zip(TestCompiler.Compile(jobs)))
        {
            for (var round = 0; round < 10; round++)
            {
                var parts = Enumerable.Range(0, round % 5 == 4 ? 6 : 1).Select(_ => RandomPatterns.NextInput(random, pattern));
                Agreement.Check(transducer, string.Join(round % 2 == 0 ? "\n" : "𝐀", parts), random);
            }
        }
    }

    // The C# compiler hangs on only a few such methods, so this checks what rules the hang out.
    [Fact]
    public void In_a_matcher_with_many_locals_a_jump_from_above_reaches_each_label()
    {
        var pattern = string.Join('|', Enumerable.Range(0, 12).Select(key => $@"k{key}(?:[.]\w+|<(?:[^>]|>>)*>)*;"));
        var job = Job.Of(new ReplaceSource(pattern, "#", 0));
        var code = job.Generate();

        var attempt = code.IndexOf("at = start;", StringComparison.Ordinal);
        var labels = Regex.Matches(code, @"^ +(\w+):\r?$", RegexOptions.Multiline).Where(label => label.Index > attempt);
        Assert.NotEmpty(labels);
        Assert.All(labels, label => Assert.Contains($"goto {label.Groups[1].Value};", code[..label.Index], StringComparison.Ordinal));
        Assert.Equal("# k0< #", TestCompiler.Compile(job).FromString("k2.a<b>>c>; k0< k1;"));
    }

    [Fact]
    public void Hard_patterns_give_the_results_of_Regex()
    {
        var random = Seeds.For(34);
        var jobs = PatternCase.All.Select(hard => Job.Of(hard.Source));
        foreach (var (hard, transducer) in PatternCase.All.Zip(TestCompiler.Compile(jobs)))
        {
            Assert.Equal(hard.Expected, transducer.FromString(hard.Input));
            Agreement.Check(transducer, hard.Input, random);
        }
    }

    [Fact]
    public void Long_lists_large_counts_and_many_rules_build_and_run()
    {
        var words = Enumerable.Range(0, 10_000).Select(number => $"{(char)('a' + (number % 26))}{number * 7919 % 100_003:x}").ToList();
        var rules = Enumerable.Range(0, 40)
            .Select(number => $"replace @\"key{number}=.*?;|\\b[a-f]{{{number + 3}}}\\d+\" with \"<{number}>\"");
        Job[] jobs =
        [
            Job.Of(new ReplaceSource($@"\b(?:{string.Join("|", words)})\b", "*", (int)RegexOptions.IgnoreCase)),
            Job.Of(new ReplaceSource("<(?:ab){9000,10000}>", "*", 0)),
            Job.Of("rewrite\n" + string.Join("\n", rules)),
        ];
        var transducers = TestCompiler.Compile(jobs);
        var pairs = string.Concat(Enumerable.Repeat("ab", 8_999));

        Assert.Equal("* zz *!", transducers[0].FromString($"{words[9_999].ToUpperInvariant()} zz {words[0]}!"));
        Assert.Equal($"<{pairs}>*", transducers[1].FromString($"<{pairs}><{pairs}ab>"));
        Assert.Equal("<39> <2> key7=", transducers[2].FromString("key39=x; abcde12 key7="));
        Assert.All(transducers, transducer => Agreement.Check(transducer, $"{words[77]} key3=é; <{pairs}ab>", Seeds.For(35)));
    }

    [Theory]
    [InlineData('a', 26)]
    [InlineData('\u0430', 32)]
    [InlineData('\u4E00', 3_000)]
    public void Every_word_of_a_long_list_is_found_whatever_the_size_of_its_script(char firstLetter, int letters)
    {
        var random = Seeds.For(36);
        var words = Enumerable.Range(0, 2_000).Select(_ => NextWord()).ToList();
        var (pattern, text) = (string.Join("|", words), string.Join(new string(' ', 70), words).ToUpperInvariant());

        var transducer = TestCompiler.Compile([Job.Of(new ReplaceSource(pattern, "<$0>", (int)RegexOptions.IgnoreCase))])[0];

        Assert.Equal(Regex.Replace(text, pattern, "<$0>", RegexOptions.IgnoreCase), transducer.FromString(text));
        Agreement.Check(transducer, text[..2_000], random);

        string NextWord() => string.Concat(Enumerable.Range(0, random.Next(3, 7)).Select(_ => (char)(firstLetter + random.Next(letters))));
    }

    [Fact]
    public void Every_cut_of_a_stream_gives_the_same_result()
    {
        var random = Seeds.For(33);
        foreach (var transducer in RuleJobs.Compiled.Value)
        {
            for (var round = 0; round < 2; round++)
            {
                var input = RuleJobs.Text(transducer.Job, random, 24);
                var utf8 = Encoding.UTF8.GetBytes(input);
                Agreement.CheckUtf16(transducer, input, Agreement.EveryCut(input.Length));
                Agreement.CheckUtf8(transducer, utf8, Agreement.EveryCut(utf8.Length));
            }
        }
    }

    // With backtracking alone, each of these would take minutes or years.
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
        const int Count = 100_000;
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
