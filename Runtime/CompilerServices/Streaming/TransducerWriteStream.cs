namespace TransducerGen.CompilerServices;

/// <summary>The stream of <see cref="TextTransducer.CreateWriteStream"/>.</summary>
internal sealed class TransducerWriteStream(TransducerRun<byte> run, Stream inner, bool leaveOpen) : ForwardStream
{
    private readonly Outlet<byte> _outlet = new(nameof(TransducerWriteStream), run, new StreamSink(inner), leaveOpen);

    public override bool CanRead => false;

    public override bool CanWrite => !_outlet.IsClosed;

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException("This stream can only be written.");

    public override void WriteByte(byte value) => _outlet.Write([value]);

    public override void Write(byte[] buffer, int offset, int count) => _outlet.Write(Argument.NotNull(buffer).AsSpan(offset, count));

    public override Task WriteAsync(byte[] buffer, int offset, int count, CancellationToken cancellationToken) =>
        _outlet.WriteAsync(Argument.NotNull(buffer).AsMemory(offset, count), cancellationToken);

    public override void Flush() => _outlet.Flush();

    public override Task FlushAsync(CancellationToken cancellationToken) => _outlet.FlushAsync(cancellationToken);
#if NET

    public override void Write(ReadOnlySpan<byte> buffer) => _outlet.Write(buffer);

    public override ValueTask WriteAsync(ReadOnlyMemory<byte> buffer, CancellationToken cancellationToken = default) =>
        new(_outlet.WriteAsync(buffer, cancellationToken));

    public override IAsyncResult BeginWrite(byte[] buffer, int offset, int count, AsyncCallback? callback, object? state) =>
        TaskToAsyncResult.Begin(WriteAsync(buffer, offset, count, CancellationToken.None), callback, state);

    public override void EndWrite(IAsyncResult asyncResult) => TaskToAsyncResult.End(asyncResult);

    public override async ValueTask DisposeAsync()
    {
        await _outlet.DisposeAsync().ConfigureAwait(false);
        await base.DisposeAsync().ConfigureAwait(false);
    }
#endif

    protected override void Dispose(bool disposing)
    {
        _outlet.Dispose();
        base.Dispose(disposing);
    }
}
