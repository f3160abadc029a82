namespace TransducerGen.CompilerServices;

/// <summary>Runs a transducer from a source to its end.</summary>
internal static class Relays
{
    public static void Run(TextTransducer transducer, TextReader input, TextWriter output)
    {
        Run(transducer.StartUtf16Pass(), input.Read, output.Write);
        output.Flush();
    }

    public static void Run(TextTransducer transducer, Stream input, Stream output)
    {
        Run(transducer.StartUtf8Pass(), input.Read, output.Write);
        output.Flush();
    }

    public static async Task RunAsync(TextTransducer transducer, Stream input, Stream output, CancellationToken cancellation)
    {
        using var relay = new Relay<byte>(transducer.StartUtf8Pass());
        for (var count = -1; count != 0;)
        {
            cancellation.ThrowIfCancellationRequested();
            count = await input.ReadAsync(relay.SpaceToRead, cancellation).ConfigureAwait(false);
            if (relay.Transform(count) is { Count: > 0 } text)
            {
                await output.WriteAsync(text, cancellation).ConfigureAwait(false);
            }
        }

        await output.FlushAsync(cancellation).ConfigureAwait(false);
    }

    private static void Run<TUnit>(Pass<TUnit> pass, Func<TUnit[], int, int, int> read, Action<TUnit[], int, int> write)
        where TUnit : unmanaged
    {
        using var relay = new Relay<TUnit>(pass);
        for (var count = -1; count != 0;)
        {
            var space = relay.SpaceToRead;
            count = read(space.Array!, space.Offset, space.Count);
            if (relay.Transform(count) is { Count: > 0 } text)
            {
                write(text.Array!, text.Offset, text.Count);
            }
        }
    }
#if !NET

    private static Task<int> ReadAsync(this Stream stream, ArraySegment<byte> space, CancellationToken cancellation) =>
        stream.ReadAsync(space.Array, space.Offset, space.Count, cancellation);

    private static Task WriteAsync(this Stream stream, ArraySegment<byte> text, CancellationToken cancellation) =>
        stream.WriteAsync(text.Array, text.Offset, text.Count, cancellation);
#endif
}
