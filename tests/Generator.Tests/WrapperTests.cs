using System.Buffers;
using System.Text;
using TransducerGen.Core.Definitions;

namespace TransducerGen.Generator.Tests;

/// <summary>The writer, the write stream and the read stream.</summary>
public class WrapperTests
{
    private static readonly Lazy<IReadOnlyList<Transducer>> Compiled = new(() => TestCompiler.Compile(
    [
        Job.Of(new ReplaceSource(@"\w+@\w+\.org", "[email]", 0)),
        Job.Of("registers X\nstate S { [a-z] { X = it X }; ',' { emit X it; X = \"\" }; end { emit X } -> accept }"),
        Job.Of("state S { 'a' -> T; end -> accept }\nstate T { 'b' { emit \"!\" } -> S }"),
    ]));

    private static TextTransducer Emails => Compiled.Value[0].Instance;

    private static TextTransducer ReversedWords => Compiled.Value[1].Instance;

    private static TextTransducer Pairs => Compiled.Value[2].Instance;

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_flush_does_not_end_the_input_and_disposal_does(bool leaveOpen)
    {
        using var inner = new RecordingStream();
        var stream = Emails.CreateWriteStream(inner, leaveOpen);
        stream.Write("to pat@ex"u8);
        stream.Flush();
        stream.Write("-ample.org é"u8.ToArray(), 1, 11);
        stream.WriteByte(0xA9);

        stream.Dispose();
        stream.Dispose();

        Assert.Equal(["to ", "to [email] é"], inner.Flushes);
        Assert.Equal((leaveOpen ? 0 : 1, false), (inner.Disposals, stream.CanWrite));
        Assert.Throws<ObjectDisposedException>(() => stream.WriteByte(0));
        Assert.Throws<ObjectDisposedException>(stream.Flush);
    }

    [Fact]
    public void Every_member_of_the_writer_adds_to_one_input()
    {
        using var inner = new StringWriter { NewLine = "|" };
        var writer = Emails.CreateWriter(inner, leaveOpen: true);
        writer.Write("to p");
        writer.Write('@');
        writer.Write(42);
        writer.Write((string?)null);
        writer.Write(new StringBuilder(".o"));
        writer.WriteLine("rg".AsSpan());
        writer.Write(['x', 'e', 'n', 'd'], 1, 3);

        Assert.Equal("to [email]|", inner.ToString());
        writer.Dispose();
        Assert.Equal("to [email]|end", inner.ToString());
        Assert.Throws<ObjectDisposedException>(() => writer.Write('x'));
    }

    [Fact]
    public async Task Asynchronous_members_make_no_blocking_call()
    {
        var text = string.Concat(Enumerable.Repeat("é pat@example.org ", 10_000)) + "end";
        using RecordingStream source = new(text) { IsAsyncOnly = true }, target = new() { IsAsyncOnly = true },
            lines = new() { IsAsyncOnly = true };
        var (expected, read) = (Emails.Transform(text), new MemoryStream());

        await using (Stream reading = Emails.CreateReadStream(source), writing = Emails.CreateWriteStream(target))
        {
            await reading.CopyToAsync(read, 1000, Cancellation);
            await writing.WriteAsync(Encoding.UTF8.GetBytes(text), Cancellation);
        }

        await using (var writer = Emails.CreateWriter(new StreamWriter(lines) { NewLine = "|" }))
        {
            await writer.WriteAsync('p');
            await writer.WriteLineAsync("@x.org");
            await writer.FlushAsync(Cancellation);
            await writer.WriteAsync(text.AsMemory(), Cancellation);
        }

        Assert.Equal((expected, expected, "[email]|" + expected), (Encoding.UTF8.GetString(read.ToArray()), target.Written, lines.Written));
        Assert.Equal((1, 1, 1, "[email]|"), (source.Disposals, target.Disposals, lines.Disposals, lines.Flushes[0]));
    }

    [Fact]
    public void Both_streams_copy_a_byte_order_mark_and_count_it_wherever_they_are_cut()
    {
        var input = "\uFEFFabab?"u8.ToArray();
        foreach (var reads in Agreement.EveryCut(input.Length))
        {
            using MemoryStream written = new(), read = new();
            using Stream writing = Pairs.CreateWriteStream(written), reading = Pairs.CreateReadStream(new CutStream(input, reads));
            using var pieces = new CutStream(input, reads);

            TransducerException[] rejections =
            [
                Assert.Throws<TransducerException>(() => CopyReads(pieces, writing)),
                Assert.Throws<TransducerException>(() => reading.CopyTo(read, 1)),
            ];

            Assert.All(rejections, rejection => Assert.Equal((7, true), (rejection.Position, rejection.Message.Contains("position 7:"))));
            Assert.All([written, read], output => Assert.Equal("\uFEFF!!"u8, output.ToArray()));
            Assert.Throws<InvalidOperationException>(() => reading.ReadByte());
        }
    }

    [Theory]
    [InlineData("reject")]
    [InlineData("write")]
    [InlineData("flush")]
    public void After_a_failure_nothing_held_is_passed_on_and_the_buffers_go_back_cleared(string failure)
    {
        using var inner = new RecordingStream();
        var stream = ReversedWords.CreateWriteStream(inner);
        var held = Encoding.UTF8.GetBytes("ab," + new string('s', 20_000));
        using (var pool = new PoolWatcher())
        {
            stream.Write(held);
            inner.Gate = failure == "reject" ? inner.Gate : Task.FromException(new IOException());

            var error = Record.Exception(failure == "flush" ? stream.Flush : () => stream.Write(failure == "reject" ? "!"u8 : ",s"u8));

            Assert.IsType(failure == "reject" ? typeof(TransducerException) : typeof(IOException), error);
            Assert.True(pool.Rented > 1 && pool.Rented == pool.Returned);
            Assert.Same(error, Assert.Throws<InvalidOperationException>(() => stream.Write(","u8)).InnerException);
        }

        inner.Gate = Task.CompletedTask;
        stream.Dispose();
        Assert.Equal(("ba,", 1), (inner.Written, inner.Disposals));

        // The pool hands a thread the arrays that it returned last.
        var arrays = Enumerable.Range(12, 6).Select(power => ArrayPool<byte>.Shared.Rent(1 << power)).ToList();
        Assert.DoesNotContain(arrays, array => array.AsSpan().IndexOf("ssssssssssssssss"u8) >= 0);
    }

    [Fact]
    public async Task An_input_that_may_not_end_is_rejected_on_disposal_which_still_closes_the_inner_stream()
    {
        using RecordingStream first = new(), second = new();
        Stream blocking = Pairs.CreateWriteStream(first), awaited = Pairs.CreateWriteStream(second);
        blocking.Write("aba"u8);
        awaited.Write("aba"u8);

        Assert.Throws<TransducerException>(blocking.Dispose);
        await Assert.ThrowsAsync<TransducerException>(async () => await awaited.DisposeAsync());

        Assert.All([first, second], inner => Assert.Equal(("!", 1), (inner.Written, inner.Disposals)));
    }

    [Fact]
    public async Task A_cancellation_that_loses_no_text_leaves_the_stream_usable()
    {
        using RecordingStream source = new("a@b.org") { Gate = new TaskCompletionSource().Task }, target = new();
        using var cancellation = new CancellationTokenSource();
        await using Stream reading = Emails.CreateReadStream(source), writing = Emails.CreateWriteStream(target);
        var read = reading.ReadAsync(new byte[1], cancellation.Token).AsTask();
        await cancellation.CancelAsync();

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => read);
        await Assert.ThrowsAnyAsync<OperationCanceledException>(
            async () => await writing.WriteAsync("lost "u8.ToArray(), cancellation.Token));
        source.Gate = Task.CompletedTask;
        await reading.CopyToAsync(writing, Cancellation);

        Assert.Equal("[email]", target.Written);
        Assert.Equal(-1, reading.ReadByte());
    }

    [Fact]
    public async Task An_operation_that_waits_keeps_others_out_and_its_buffers_until_it_ends()
    {
        var gate = new TaskCompletionSource();
        using var inner = new RecordingStream { Gate = gate.Task };
        var stream = Emails.CreateWriteStream(inner, leaveOpen: true);
        var write = stream.WriteAsync("to pat"u8.ToArray(), Cancellation);

        Assert.Throws<InvalidOperationException>(() => stream.WriteByte(0));
        await stream.DisposeAsync();
        gate.SetResult();
        await write;

        Assert.Equal("to ", inner.Written);
    }

    [Fact]
    public void A_stream_that_goes_the_wrong_way_is_refused()
    {
        using var closed = new MemoryStream();
        closed.Close();

        Assert.Equal("inner",
            Assert.Throws<ArgumentException>(() => Emails.CreateWriteStream(new MemoryStream([], writable: false))).ParamName);
        Assert.Equal("inner", Assert.Throws<ArgumentException>(() => Emails.CreateReadStream(closed)).ParamName);
        Assert.Equal("inner", Assert.Throws<ArgumentNullException>(() => Emails.CreateWriter(null!)).ParamName);
    }

    private static void CopyReads(Stream source, Stream target)
    {
        var buffer = new byte[100];
        for (int count; (count = source.Read(buffer, 0, buffer.Length)) > 0;)
        {
            target.Write(buffer, 0, count);
        }
    }
}
