using System.Text;
using TransducerGen.Compiler.Planning;

namespace TransducerGen.Generator.Tests;

public class StreamTests
{
    private static readonly byte[] Mark = [0xEF, 0xBB, 0xBF];

    [Theory]
    [InlineData(Backend.Auto)]
    [InlineData(Backend.TwoWay)]
    public void A_byte_order_mark_is_copied_and_hidden_from_the_machine_wherever_reads_are_cut(Backend backend)
    {
        byte[] input = [.. Mark, .. "a,b,c\r\nd,e,f\r\n"u8];

        foreach (var reads in Agreement.EveryCut(input.Length))
        {
            using var output = new MemoryStream();
            Examples.Get("CsvColumns", backend).FromStream(new CutStream(input, reads), output);

            Assert.Equal([.. Mark, .. "c,a\r\nf,d\r\n"u8], output.ToArray());
        }
    }

    [Fact]
    public void The_position_of_a_rejection_counts_the_mark() =>
        Assert.Equal(4, Assert.Throws<TransducerException>(() =>
            Examples.Get("Blocks").FromStream(new MemoryStream([.. Mark, .. "ac"u8]), Stream.Null)).Position);

    [Theory]
    [InlineData(0xFF, 0xFE)]
    [InlineData(0xFE, 0xFF)]
    public void A_UTF16_mark_is_answered_with_a_pointer_to_TextReader(byte first, byte second)
    {
        var input = new CutStream([first, second, 0x61, 0], _ => 1);
        var error = Assert.Throws<TransducerException>(() => Examples.Get("HtmlEscape").FromStream(input, Stream.Null));

        Assert.Contains("TextReader", error.Message);
    }

    [Theory]
    [InlineData("AutoLink", "see <a", "see ")]
    [InlineData("Blocks", "aabaa", "aabbaa")]
    [InlineData("BlocksTwoWay", "aabaa", "aabbaa")]
    public void Text_is_written_before_the_next_read(string name, string first, string expected)
    {
        using var output = new StringWriter();
        string? seen = null;

        Examples.Get(name)
            .FromReader(new CutReader(first + "a", offset => offset == 0 ? first.Length : (seen ??= output.ToString()).Length), output);

        Assert.Equal(expected, seen);
    }

    [Fact]
    public void A_held_register_survives_many_reuses_of_the_buffer_without_enlarging_it()
    {
        var given = new string('x', 3_000_000);
        var (transducer, input) = (Examples.Get("SwapName"), new MemoryStream(Encoding.UTF8.GetBytes($"Lovelacé, {given}")));
        using var output = new MemoryStream();
        transducer.FromStream(new MemoryStream("a, b"u8.ToArray()), Stream.Null);
        using (var pool = new PoolWatcher())
        {
            transducer.FromStream(input, output);
            Assert.InRange(pool.Rented, 1, 4);
        }

        Assert.Equal($"{given} Lovelacé", Encoding.UTF8.GetString(output.ToArray()));
    }

    [Fact]
    public void Halves_of_a_character_that_meet_when_held_text_is_moved_stay_apart()
    {
        var transducer = TestCompiler.Compile(Job.Of("rewrite\nreplace \"<(.)-*(y?)\" with \"$2$1\"\nreplace @\"\\bQZQ\" with \"!\""));

        Agreement.CheckUtf8(transducer, [(byte)'<', 0xC3, .. Enumerable.Repeat((byte)'-', 65_534), 0xA9, .. "QZQ"u8], [_ => int.MaxValue]);
        Agreement.CheckUtf16(transducer, $"<\uD801{new string('-', 32_766)}\uDC28QZQ", [_ => int.MaxValue]);
    }

    [Fact]
    public void Positions_go_past_32_bits()
    {
        const long Length = 5L << 30;
        var transducer = TestCompiler.Compile(Job.Of(@"state S { '\0'; end -> accept }"));

        var error = Assert.Throws<TransducerException>(() => transducer.FromStream(new ZerosThenOne(Length), Stream.Null));
        Assert.Equal(Length, error.Position);
    }

    [Fact]
    public async Task The_asynchronous_overload_gives_the_same_result_and_leaves_both_streams_open()
    {
        var text = Examples.LongInput("AccessLog", 200_000);
        using MemoryStream input = new(Encoding.UTF8.GetBytes(text)), output = new();

        await Examples.Get("AccessLog").FromStreamAsync(input, output, TestContext.Current.CancellationToken);

        Assert.Equal(Encoding.UTF8.GetBytes(Examples.Get("AccessLog").FromString(text)), output.ToArray());
        Assert.True(input.CanRead && output.CanWrite);
    }

    [Theory]
    [InlineData("read")]
    [InlineData("write")]
    [InlineData("cancel")]
    [InlineData("reject")]
    public async Task A_failure_is_passed_on_and_the_buffers_go_back(string failure)
    {
        // The register outgrows both the read buffer and the ropes' own space before anything fails.
        var transducer = TestCompiler.Compile(Job.Of("registers X\nstate S { 'a' { X = it X }; ',' { emit X; X = \"\" }; end -> accept }"));
        var bytes = Encoding.ASCII.GetBytes($"{new string('a', 200_000)},a{(failure == "reject" ? "!" : "")}");
        using var cancellation = new CancellationTokenSource();
        using var input = new CutStream(bytes, offset => offset < 150_000 ? 1000 : Fail());
        using var output = failure == "write" ? new MemoryStream(new byte[10]) : new MemoryStream();
        transducer.FromStream(new MemoryStream("aa,"u8.ToArray()), Stream.Null);
        using var pool = new PoolWatcher();

        var error = await Record.ExceptionAsync(() => transducer.FromStreamAsync(input, output, cancellation.Token));

        Assert.IsType(
            failure switch
            {
                "read" => typeof(IOException),
                "write" => typeof(NotSupportedException),
                "cancel" => typeof(OperationCanceledException),
                _ => typeof(TransducerException),
            },
            error,
            exactMatch: false);
        Assert.True(pool.Rented > 2);
        Assert.Equal(pool.Rented, pool.Returned);

        int Fail()
        {
            if (failure == "cancel")
            {
                cancellation.Cancel();
            }

            return failure == "read" ? throw new IOException() : 1000;
        }
    }

    [Fact]
    public async Task Output_is_flushed_before_the_input_makes_it_wait()
    {
        var (escape, pipe) = (Examples.Get("HtmlEscape"), new System.IO.Pipelines.Pipe());
        using RecordingStream blocking = new(), fromReader = new(), awaited = new();
        await pipe.Writer.WriteAsync("<\n"u8.ToArray(), TestContext.Current.CancellationToken);

        escape.FromStream(new CutStream("<\n>"u8.ToArray(), _ => 2), blocking);
        escape.FromReader(new CutReader("<\n>", _ => 2), new StreamWriter(fromReader));
        var transforming = escape.FromStreamAsync(pipe.Reader.AsStream(), awaited, TestContext.Current.CancellationToken);

        Assert.All([blocking, fromReader], output => Assert.Equal(["&lt;\n", "&lt;\n&gt;"], output.Flushes));
        Assert.Equal(["&lt;\n"], awaited.Flushes);
        await pipe.Writer.CompleteAsync();
        await transforming;
    }

    [Theory]
    [InlineData(0)]
    [InlineData(128 * 1024)]
    [InlineData(300_000)]
    public async Task Input_that_is_all_there_brings_one_flush(int length)
    {
        var (escape, text) = (Examples.Get("HtmlEscape"), new string('a', length));
        using RecordingStream blocking = new(), awaited = new(), source = new(text);

        escape.FromStream(new MemoryStream(Encoding.UTF8.GetBytes(text)), blocking);
        await escape.FromStreamAsync(source, awaited, TestContext.Current.CancellationToken);

        Assert.All([blocking, awaited], output => Assert.Equal([text], output.Flushes));
    }

    private sealed class ZerosThenOne(long zeros) : MemoryStream
    {
        public override int Read(byte[] buffer, int offset, int count)
        {
            var read = (int)Math.Clamp(zeros, 1, count);
            buffer.AsSpan(offset, read).Fill(zeros > 0 ? (byte)0 : (byte)1);
            zeros -= read;
            return read;
        }
    }
}
