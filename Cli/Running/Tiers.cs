namespace TransducerGen.Cli.Running;

/// <summary>
/// Interprets an input until it proves long, and then moves to compiled code. The two keep different state, so the input is held until
/// then, and the code reads it again, in the same pieces. Both give the same bytes, so it skips as many as have been written.
/// </summary>
/// <param name="interpret">Is not called for an input that is known to be long.</param>
/// <param name="compile">Runs on another thread while a stream goes on being interpreted.</param>
internal sealed class Tiers(Func<TextTransducer> interpret, Func<TextTransducer> compile, Thresholds thresholds)
{
    private const int PieceLength = 64 * 1024;

    // What the list and the array of a piece take, which counts when a pipe gives a few bytes at a time.
    private const int BytesPerPiece = 32;

    /// <summary>Does the work that can pass a limit, before any input is read.</summary>
    /// <param name="length">Of the input, or 0 if it is unknown.</param>
    public Action<Stream, Stream> For(long length)
    {
        if (length >= thresholds.Bytes)
        {
            return compile().Transform;
        }

        var interpreted = interpret();
        return (input, output) => Transform(interpreted, input, output);
    }

    // A sink is disposed of only at the end of the input, as that is what ends the input for the transducer.
    private void Transform(TextTransducer interpreted, Stream input, Stream output)
    {
        var resumable = new ResumableOutput(output);
        var sink = interpreted.CreateWriteStream(resumable, leaveOpen: true);
        var buffer = new byte[PieceLength];
        List<byte[]>? held = [];
        var (heldBytes, spent) = (0L, TimeSpan.Zero);
        Task<TextTransducer>? compiling = null;
        while (input.Read(buffer) is > 0 and var count)
        {
            var started = TimeProvider.System.GetTimestamp();
            sink.Write(buffer, 0, count);
            sink.Flush();
            if (held is null)
            {
                continue;
            }

            held.Add(buffer.AsSpan(0, count).ToArray());
            heldBytes += count + BytesPerPiece;
            spent += TimeProvider.System.GetElapsedTime(started);
            if (heldBytes >= thresholds.Bytes || spent - resumable.Waited >= thresholds.Time)
            {
                compiling ??= Task.Run(compile);
            }

            // Waiting for the compiler is what bounds the memory.
            if (compiling is not null && (compiling.IsCompleted || heldBytes >= 2 * thresholds.Bytes))
            {
                sink = Resume(compiling.GetAwaiter().GetResult(), held, resumable);
                held = null;
            }
        }

        sink.Dispose();
    }

    private static Stream Resume(TextTransducer compiled, List<byte[]> held, ResumableOutput output)
    {
        output.Rewind();
        var sink = compiled.CreateWriteStream(output, leaveOpen: true);
        held.ForEach(piece => sink.Write(piece));
        sink.Flush();
        return sink;
    }
}
