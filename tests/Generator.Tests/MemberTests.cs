using System.Buffers;
using System.Text;
using TransducerGen.Compiler.Planning;

namespace TransducerGen.Generator.Tests;

/// <summary>What the in-memory overloads promise besides their results.</summary>
public class MemberTests
{
    [Theory]
    [InlineData("Blocks", "aac", 2, "expected [ab] or the end of the input, but found 'c'")]
    [InlineData("Blocks", "a😀", 1, "but found U+1F600")]
    [InlineData("SwapName", "Ada", 3, "expected another character, but found the end of the input")]
    public void A_rejection_says_where_and_what_was_expected_behind_every_back_end(string name, string input, int position, string message)
    {
        foreach (var backend in Enum.GetValues<Backend>())
        {
            var rejection = Assert.Throws<TransducerException>(() => Examples.Get(name, backend).FromString(input));

            Assert.Equal(position, rejection.Position);
            Assert.Contains(message, rejection.Message);
        }
    }

    [Fact]
    public void An_endless_run_is_a_rejection_that_says_so()
    {
        var job = Job.Of(
            "twoway\nstate A { any { emit it }; end left -> B }\nstate B { ',' -> A; any left; begin -> C }\n"
            + "state C { any; end -> accept }");

        var jobs = Job.AllSettings.Select(settings => job with { Backend = Backend.TwoWay, Settings = settings });
        foreach (var transducer in TestCompiler.Compile(jobs))
        {
            Assert.Equal("ab", transducer.FromString("ab"));
            Assert.Contains(
                "for ever", Assert.Throws<TransducerException>(() => transducer.FromString("a," + new string('b', 100_000))).Message);
        }
    }

    [Theory]
    [InlineData("'a' { X += \"wxyz\" }", 62)]
    [InlineData("'a' { X += hex(it, 1000) }", 0)]
    public void A_result_too_long_for_any_memory_is_too_long_for_the_destination(string rule, int doublings)
    {
        var chain = Enumerable.Range(0, doublings).Select(index => $"state D{index} {{ 'b' {{ X = X X }} -> D{index + 1} }}");
        var job = Job.Of(
            $"registers X\nstate S {{ {rule}; 'b' -> D0 }}\n{string.Join('\n', chain)}\n"
            + $"state D{doublings} {{ end {{ emit '<' X }} -> accept }}");
        var buffer = new char[100];

        var input = new string('a', 1 << 19) + new string('b', doublings + 1);
        var status = TestCompiler.Compile(job).Utf16.ToSpan(input, buffer.AsSpan(0, 1), out _);

        Assert.Equal(OperationStatus.DestinationTooSmall, status);
        Assert.Equal(new char[99], buffer[1..]);
    }

    [Fact]
    public void Overlapping_spans_are_refused_and_touching_ones_are_not()
    {
        var (members, buffer) = (Examples.Get("HtmlEscape").Utf16, "abcd....".ToCharArray());

        Assert.Throws<ArgumentException>("destination", () => members.ToSpan(buffer.AsSpan(0, 4), buffer.AsSpan(3), out _));
        Assert.Equal(OperationStatus.Done, members.ToSpan(buffer.AsSpan(0, 4), buffer.AsSpan(4), out _));
        Assert.Equal("abcdabcd", new string(buffer));
    }

    [Fact]
    public void A_writer_whose_free_space_holds_the_input_gets_the_right_result()
    {
        var writer = new ArrayBufferWriter<char>(100);
        var input = writer.GetSpan()[..3];
        "<a>".CopyTo(input);

        Examples.Get("HtmlEscape").Utf16.ToWriter(input, writer);

        Assert.Equal("&lt;a&gt;", writer.WrittenSpan.ToString());
    }

    [Fact]
    public void Null_arguments_are_named()
    {
        var transducer = Examples.Get("HtmlEscape");

        Assert.Throws<ArgumentNullException>("input", () => transducer.FromString(null!));
        Assert.Throws<ArgumentNullException>("output", () => transducer.Utf8.ToWriter([], null!));
        Assert.Throws<ArgumentNullException>("output", () => transducer.FromReader(TextReader.Null, null!));
        Assert.Throws<ArgumentNullException>("utf8Input", () => transducer.FromStream(null!, Stream.Null));
    }

    [Fact]
    public void The_maximum_length_is_linear_and_does_not_overflow()
    {
        var maxLength = Examples.Get("HtmlEscape").Utf16.MaxLength;

        Assert.Equal(600, maxLength(100));
        Assert.Equal(int.MaxValue, maxLength(int.MaxValue / 2));
        Assert.Throws<ArgumentOutOfRangeException>("inputLength", () => maxLength(-1));
    }

    [Fact]
    public void The_identity_returns_any_bytes_unchanged()
    {
        var (identity, random) = (Job.Of(LoopDefinitions.Identity), Seeds.For(30));

        foreach (var transducer in TestCompiler.Compile(Job.AllSettings.Select(settings => identity with { Settings = settings })))
        {
            for (var round = 0; round < 500; round++)
            {
                byte[] bytes = [(byte)'x', .. Enumerable.Range(0, round).Select(_ => (byte)random.Next(round % 2 == 0 ? 0 : 0x80, 0x100))];
                var copy = new byte[bytes.Length];
                using var streamed = new MemoryStream();

                transducer.Utf8.ToSpan(bytes, copy, out _);
                transducer.FromStream(new CutStream(bytes, Agreement.RandomReads(random, round)), streamed);

                Assert.Equal(bytes, copy);
                Assert.Equal(bytes, streamed.ToArray());
            }
        }
    }

    [Fact]
    public void Case_changes_equal_those_of_Rune_for_every_code_point()
    {
        List<Rune> runes = [.. Enumerable.Range(0, 0x110000).Where(Rune.IsValid).Select(value => new Rune(value))];
        var transducer = TestCompiler.Compile(Job.Of("state S { any { emit upper(it) lower(it) }; end -> accept }"));
        var input = string.Concat(runes);
        var expected = string.Concat(runes.Select(rune => $"{Rune.ToUpperInvariant(rune)}{Rune.ToLowerInvariant(rune)}"));
        var writer = new ArrayBufferWriter<byte>();

        transducer.Utf8.ToWriter(Encoding.UTF8.GetBytes(input), writer);

        Assert.Equal(expected, transducer.FromString(input));
        Assert.Equal(expected, Encoding.UTF8.GetString(writer.WrittenSpan));
    }

    [Theory]
    [InlineData("Fork")]
    [InlineData("AccessLog")]
    [InlineData("CsvColumns")]
    [InlineData("BlocksTwoWay")]
    public async Task Many_threads_get_their_own_results_with_rejections_mixed_in(string name)
    {
        var (transducer, random) = (Examples.Get(name), Seeds.For(31));
        var good = Examples.LongInput(name, 9_000);
        List<string> inputs =
        [
            good,
            good + "\u0001",
            .. Enumerable.Range(0, 20).Select(index => RandomInputs.Text(transducer.Job.Machine, random, 50 * index)),
        ];

        await Task.WhenAll(Enumerable.Range(0, 8).Select(thread => Task.Factory.StartNew(
            () => inputs.Skip(thread).Concat(inputs).ToList().ForEach(input => Agreement.Check(transducer, input, new(thread))),
            TestContext.Current.CancellationToken,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default)));
    }
}
