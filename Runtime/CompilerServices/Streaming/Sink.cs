namespace TransducerGen.CompilerServices;

/// <summary>A stream or a text writer, so that the code that fills either is written once.</summary>
internal abstract class Sink<TUnit>
{
    public abstract void Write(ArraySegment<TUnit> text);

    public abstract Task WriteAsync(ArraySegment<TUnit> text, CancellationToken cancellation);

    public abstract void Flush();

    public abstract Task FlushAsync(CancellationToken cancellation);

    public abstract void Close();
#if NET

    public abstract ValueTask CloseAsync();
#endif
}

internal sealed class StreamSink(Stream stream) : Sink<byte>
{
    public override void Write(ArraySegment<byte> text) => stream.Write(text.Array!, text.Offset, text.Count);

    public override void Flush() => stream.Flush();

    public override Task FlushAsync(CancellationToken cancellation) => stream.FlushAsync(cancellation);

    public override void Close() => stream.Dispose();

#if NET
    public override Task WriteAsync(ArraySegment<byte> text, CancellationToken cancellation) =>
        stream.WriteAsync(text, cancellation).AsTask();

    public override ValueTask CloseAsync() => stream.DisposeAsync();
#else
    public override Task WriteAsync(ArraySegment<byte> text, CancellationToken cancellation) =>
        stream.WriteAsync(text.Array, text.Offset, text.Count, cancellation);
#endif
}

internal sealed class WriterSink(TextWriter writer) : Sink<char>
{
    public override void Write(ArraySegment<char> text) => writer.Write(text.Array!, text.Offset, text.Count);

    public override void Flush() => writer.Flush();

    public override void Close() => writer.Dispose();

#if NET
    public override Task WriteAsync(ArraySegment<char> text, CancellationToken cancellation) => writer.WriteAsync(text, cancellation);

    public override Task FlushAsync(CancellationToken cancellation) => writer.FlushAsync(cancellation);

    public override ValueTask CloseAsync() => writer.DisposeAsync();
#else
    public override Task WriteAsync(ArraySegment<char> text, CancellationToken cancellation) =>
        writer.WriteAsync(text.Array, text.Offset, text.Count);

    public override Task FlushAsync(CancellationToken cancellation) => writer.FlushAsync();
#endif
}
