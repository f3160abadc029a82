namespace TransducerGen.CompilerServices;

/// <summary>
/// Runs a transducer from a source to its end. The output is flushed before a read that may wait, so that finished text is never
/// stuck in a buffer, and otherwise only at the end, as a flush can cost a system call or spoil compression.
/// </summary>
internal static class Relays
{
    public static void Run(TransducerRun<char> run, TextReader input, TextWriter output) =>
        Run(run, input.Read, isStored: input is StringReader or StreamReader { BaseStream.CanSeek: true }, new WriterSink(output));

    public static void Run(TransducerRun<byte> run, Stream input, Stream output) =>
        Run(run, input.Read, isStored: input.CanSeek, new StreamSink(output));

    public static async Task RunAsync(TransducerRun<byte> run, Stream input, Stream output, CancellationToken cancellation)
    {
        using var relay = new Relay<byte>(run, new StreamSink(output));
        var buffer = Pool.Rent<byte>(Relay<byte>.PieceLength);
        Task<int>? unfinishedRead = null;
        try
        {
            for (var count = -1; count != 0;)
            {
                cancellation.ThrowIfCancellationRequested();
                var hasMoreAtHand = count == buffer.Length && input.CanSeek;
                var read = input.FillAsync(buffer, cancellation);
                if (!read.IsCompleted && !hasMoreAtHand && relay.NeedsFlush)
                {
                    unfinishedRead = read.AsTask();
                    await relay.FlushAsync(cancellation).ConfigureAwait(false);
                    count = await unfinishedRead.ConfigureAwait(false);
                }
                else
                {
                    count = await read.ConfigureAwait(false);
                }

                await relay.WriteAsync(buffer.AsMemory(0, count), isLast: count == 0, cancellation).ConfigureAwait(false);
            }

            await relay.FlushAsync(cancellation).ConfigureAwait(false);
        }
        finally
        {
            ReturnAfter(unfinishedRead, buffer);
        }
    }

#if NET
    public static ValueTask<int> FillAsync(this Stream stream, byte[] buffer, CancellationToken cancellation) =>
        stream.ReadAsync(buffer.AsMemory(), cancellation);
#else
    public static Task<int> FillAsync(this Stream stream, byte[] buffer, CancellationToken cancellation) =>
        stream.ReadAsync(buffer, 0, buffer.Length, cancellation);

    private static Task<int> AsTask(this Task<int> task) => task;
#endif

    /// <param name="run">Is disposed of.</param>
    /// <param name="read">Reads the input.</param>
    /// <param name="isStored">Whether the input is a file or in memory, so that a full read is not followed by a wait.</param>
    /// <param name="sink">Gets the output.</param>
    private static void Run<TUnit>(TransducerRun<TUnit> run, Func<TUnit[], int, int, int> read, bool isStored, Sink<TUnit> sink)
        where TUnit : unmanaged
    {
        using var relay = new Relay<TUnit>(run, sink);
        var buffer = Pool.Rent<TUnit>(Relay<TUnit>.PieceLength);
        try
        {
            var hasFlushed = false;
            for (var count = -1; count != 0;)
            {
                count = read(buffer, 0, buffer.Length);
                relay.Write(buffer.AsSpan(0, count), isLast: count == 0);
                if (relay.NeedsFlush ? !isStored || count < buffer.Length : count == 0 && !hasFlushed)
                {
                    relay.Flush();
                    hasFlushed = true;
                }
            }
        }
        finally
        {
            Pool.Return(buffer);
        }
    }

    // A flush can fail while a read is under way, which then still writes to the buffer.
    private static void ReturnAfter(Task? read, byte[] buffer)
    {
        if (read is null || read.Status == TaskStatus.RanToCompletion)
        {
            Pool.Return(buffer);
            return;
        }

        read.ContinueWith(
            static (ended, array) =>
            {
                _ = ended.Exception;
                Pool.Return((byte[])array!);
            },
            buffer,
            CancellationToken.None,
            TaskContinuationOptions.ExecuteSynchronously,
            TaskScheduler.Default);
    }
}
