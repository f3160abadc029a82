using System.Buffers;
using System.Text;
using System.Text.RegularExpressions;
using TransducerGen.Compiler;
using TransducerGen.Compiler.Planning;
using TransducerGen.Core;
using TransducerGen.Core.Definitions;
using TransducerGen.Core.Definitions.Checks;
using TransducerGen.Core.Syntax;

namespace TransducerGen.Generator.Tests;

/// <summary>What runs give, and when. The writer and the streams are built on them.</summary>
public class RunTests
{
    private static readonly Lazy<IReadOnlyList<Transducer>> Holders = new(() => TestCompiler.Compile(
    [
        Job.Of(new ReplaceSource("<[^>]*>", "", 0)),
        Job.Of(new ReplaceSource("<[^>]*>", "", 0)) with { Backend = Backend.Copyless },
        Job.Of(new ReplaceSource("<[^>]*>", "", 0)) with { Backend = Backend.Copyless, Settings = new() { Optimize = false } },
        Job.Of(new ReplaceSource("(?<!#.*)<[^>]*>", "", 0)),
    ]));

    [Fact]
    public void Every_cut_gives_the_result_of_one_call_for_machines_and_rules_behind_every_back_end()
    {
        var random = Seeds.For(150);
        var jobs = Enum.GetValues<Backend>()
            .SelectMany(backend => new Func<Job?>[] { () => RandomJobs.Next(random), () => RandomRule(random) }
            .SelectMany(next => Enumerable.Range(0, 1000).Select(_ => next()).OfType<Job>()
                .Select(job => job with { Backend = backend }).Where(IsSmall).Take(8))).ToList();

        Assert.Equal(
            [DefinitionKind.Sst, DefinitionKind.TwoWay, DefinitionKind.Rewrite],
            jobs.Select(job => job.Definition.Kind).Distinct().Order());
        foreach (var transducer in TestCompiler.Compile(jobs))
        {
            using var utf16 = transducer.Instance.StartUtf16();
            using var utf8 = transducer.Instance.StartUtf8();
            foreach (var length in new[] { 0, 1, 2, 4, 9, 20, 3000 })
            {
                var input = RandomInputs.Text(transducer.Job.Machine, random, length);
                CheckCuts(transducer, transducer.Utf16, utf16, transducer.Instance.GetOutputLength, [.. input], random);
                CheckCuts(
                    transducer, transducer.Utf8, utf8, transducer.Instance.GetOutputLength, RandomInputs.Damaged(input, random), random);
            }
        }
    }

    [Theory]
    [InlineData("state S { '!' -> reject; any { emit it }; end -> accept }\nthen replace \"a\" with \"<>\"\nthen replace \"$\" with \".\"")]
    [InlineData("replace \"a\" codeunits with \"<>\"\nreplace \"[bé]\" codeunits with \"$0\"\notherwise reject \"no\"")]
    public void What_came_before_a_rejection_is_written_by_every_stage_and_encoding(string definition)
    {
        var transducer = TestCompiler.Compile(Job.Of(definition)).Instance;
        using var utf16 = transducer.StartUtf16();
        using var utf8 = transducer.StartUtf8();

        foreach (var reads in Agreement.EveryCut(7))
        {
            var (chars, bytes) = (Feed(utf16, [.. "aéb!ab"], reads, Seeds.For(1)), Feed(utf8, [.. "aéb!ab"u8], reads, Seeds.For(1)));

            Assert.Equal(("<>éb", true), (new string(chars.Output), chars.RejectedAt is not null));
            Assert.Equal(("<>éb", true), (System.Text.Encoding.UTF8.GetString(bytes.Output), bytes.RejectedAt is not null));
        }
    }

    [Fact]
    public void Rules_hold_back_only_the_text_from_where_a_match_may_be_under_way()
    {
        var random = Seeds.For(151);
        var known = RuleJobs.All
            .Select(job => (Job: job, Text: new Func<string>(() => RuleJobs.Text(job, random, random.Next(2) == 0 ? 30 : 150))));
        var drawn = Enumerable.Range(0, 120).Select(_ => RandomRule(random)).OfType<Job>()
            .Select(job => (Job: job, Text: new Func<string>(() => RandomPatterns.NextInput(random))));
        var cases = (
            from rule in known.Concat(drawn)
            let source = rule.Job.Checked.Source as ReplaceSource
            where source is not null && !rule.Job.Definition.Rules!.ReadsCodeUnits
            let oracle = UndecidedText.For(source.Pattern, (RegexOptions)source.Options)
            where oracle is not null
            select (rule.Job, rule.Text, source.Replacement, Oracle: oracle)).ToList();

        Assert.InRange(cases.Count, 80, 200);
        foreach (var (rule, transducer) in cases.Zip(TestCompiler.Compile(cases.Select(rule => rule.Job))))
        {
            for (var round = 0; round < 10; round++)
            {
                var input = string.Concat(rule.Text().Where(unit => !char.IsSurrogate(unit)));
                var (output, reads) = (new ArrayBufferWriter<char>(), Agreement.RandomReads(random, input.Length));
                using var run = transducer.Instance.StartUtf16();
                for (int start = 0, end; start < input.Length; start = end)
                {
                    end = Math.Min(input.Length, start + reads(start));
                    run.Write(input.AsSpan(start..end), output);

                    var (due, written) = (rule.Oracle.DecidedOutput(input[..end], rule.Replacement), output.WrittenSpan.ToString());
                    Assert.True(
                        written.StartsWith(due, StringComparison.Ordinal),
                        $"After '{input[..end]}', '{written}' lacks '{due}': {rule.Job}");
                }
            }
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Past_the_limit_comes_an_exception_and_none_of_the_held_text(int holder)
    {
        var (unlimited, output) = (Holders.Value[holder].Instance, new ArrayBufferWriter<char>());
        using var run = unlimited.WithMaxHeldLength(100).StartUtf16();
        run.Write(new string('.', 50_000), output);
        run.Write("<" + new string('s', 99), output);

        var rejection = Assert.Throws<TransducerException>(() => run.Write("s", output));

        Assert.Equal((50_101, true), (rejection.Position, rejection.Message.Contains("limit of 100")));
        Assert.Same(rejection, Assert.Throws<InvalidOperationException>(() => run.Complete(output)).InnerException);
        Assert.Equal(new string('.', 50_000), output.WrittenSpan.ToString());
        unlimited.Transform(new StringReader("<" + new string('s', 100_000)), TextWriter.Null);
    }

    [Fact]
    public void The_limit_stops_one_long_write_early_and_holds_for_a_two_way_machine()
    {
        using var input = new MemoryStream(new byte[1_000_000]);
        using var run = Holders.Value[0].Instance.WithMaxHeldLength(10).StartUtf16();
        var twoWay = Examples.Get("Reverse", Backend.TwoWay).Instance.WithMaxHeldLength(100_000);

        var rejection = Assert.Throws<TransducerException>(() => run.Write(new string('<', 1_000_000), new ArrayBufferWriter<char>()));

        Assert.InRange(rejection.Position, 11, 20_000);
        Assert.InRange(Assert.Throws<TransducerException>(() => twoWay.Transform(input, Stream.Null)).Position, 100_001, 120_000);
        Assert.Throws<ArgumentOutOfRangeException>(() => twoWay.WithMaxHeldLength(-1));
    }

    [Fact]
    public void Lookbehind_of_any_length_holds_no_text_unless_its_machine_is_too_large()
    {
        var job = Job.Of(new ReplaceSource("(?<=a.*)b", "B", 0));
        var gap = new string('-', 200_000);
        using var output = new StringWriter();

        TestCompiler.Compile(job).Instance.WithMaxHeldLength(0).Transform(new StringReader($"ba{gap}b\nb"), output);
        var tight = TransducerCompiler.Generate(
            new("", ["static partial class T"], "T_0"),
            job.Checked,
            Backend.Auto,
            new(MaxStates: 1),
            TestContext.Current.CancellationToken);

        Assert.Equal($"ba{gap}B\nb", output.ToString());
        Assert.Contains("so streams run as a one-pass machine", job.Generate());
        Assert.DoesNotContain("buffers the whole input", job.Generate());
        Assert.Contains("buffers the whole input", tight);
    }

    [Fact]
    public void A_run_takes_nothing_after_its_end_until_it_is_reset()
    {
        var (run, output) = (Holders.Value[0].Instance.StartUtf8(), new ArrayBufferWriter<byte>());
        run.Write("a<dropped"u8, output);
        run.Reset();
        run.Write([0xFF, 0xFE], output);
        run.Complete(output);

        Assert.Equal([(byte)'a', 0xFF, 0xFE], output.WrittenSpan.ToArray());
        Assert.Throws<InvalidOperationException>(() => run.Write([], output));
        Assert.Throws<InvalidOperationException>(() => run.Complete(output));
        run.Dispose();
        run.Dispose();
        Assert.Throws<ObjectDisposedException>(() => run.Write([], output));
        Assert.Throws<ObjectDisposedException>(run.Reset);
    }

    private static Job? RandomRule(Random random) =>
        DefinitionChecker.Check(RandomPatterns.Next(random).Source, Limits.Default, default) is { HasErrors: false } rule
            ? new(rule) : null;

    private static bool IsSmall(Job job)
    {
        try
        {
            return job.Definition.TryMachineWithin(Limits.Default, default) is not null && job.Generate().Length < 100_000;
        }
        catch (LimitExceededException)
        {
            return false;
        }
    }

    // What comes out before a rejection must not depend on the cuts either.
    private static void CheckCuts<T>(
        Transducer transducer, SpanMembers<T> members, TransducerRun<T> run, Func<ReadOnlySpan<T>, int> measure, T[] input, Random random)
        where T : unmanaged
    {
        var (whole, context) = (new ArrayBufferWriter<T>(), $"On {string.Join(" ", input.Take(100))}, {transducer.Job}");
        var isRejected = Record.Exception(() => members.ToWriter(input, whole)) is TransducerException;
        var expected = Feed(run, input, _ => int.MaxValue, random);
        Assert.True(isRejected ? expected.RejectedAt is not null : expected.Output.AsSpan().SequenceEqual(whole.WrittenSpan), context);
        Assert.True(
            isRejected ? Record.Exception(() => measure(input)) is TransducerException : measure(input) == whole.WrittenCount, context);

        foreach (var reads in input.Length < 100 ? Agreement.EveryCut(input.Length) : [_ => random.Next(1500), _ => random.Next(500, 700)])
        {
            var (output, rejectedAt) = Feed(run, input, reads, random);
            Assert.True(rejectedAt == expected.RejectedAt && output.AsSpan().SequenceEqual(expected.Output), context);
        }
    }

    private static (T[] Output, long? RejectedAt) Feed<T>(TransducerRun<T> run, T[] input, Func<int, int> reads, Random random)
        where T : unmanaged
    {
        var output = new ArrayBufferWriter<T>(random.Next(1, 300));
        run.Reset();
        var failure = Record.Exception(() =>
        {
            for (int start = 0, count; start < input.Length; start += count)
            {
                // The caller may reuse its buffer at once.
                var chunk = input[start..(start + (count = Math.Min(input.Length - start, reads(start))))];
                run.Write(chunk, output);
                Array.Clear(chunk);
            }

            run.Complete(output);
        });
        return (output.WrittenSpan.ToArray(), failure is null ? null : Assert.IsType<TransducerException>(failure).Position);
    }
}
