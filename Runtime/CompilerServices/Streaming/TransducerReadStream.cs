namespace TransducerGen.CompilerServices;

/// <summary>
/// The stream of <see cref="TextTransducer.CreateReadStream"/>. An inner read that fails loses no text, so it may be tried again.
/// </summary>
internal sealed class TransducerReadStream : ForwardStream
{
    private readonly Stream _inner;
    private readonly bool _leaveOpen;
    private readonly ReadAhead _ahead;
    private readonly Turnstile _turnstile;

    public TransducerReadStream(TransducerRun<byte> run, Stream inner, bool leaveOpen)
    {
        (_inner, _leaveOpen, _ahead) = (inner, leaveOpen, new(run));
        _turnstile = new(nameof(TransducerReadStream), _ahead);
    }

    public override bool CanRead => !_turnstile.IsClosed;

    public override bool CanWrite => false;

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException("This stream can only be read.");

    // There is nothing to flush, but it is an error after disposal.
    public override void Flush() => _turnstile.Enter().Dispose();

    public override Task FlushAsync(CancellationToken cancellationToken)
    {
        Flush();
        return cancellationToken.IsCancellationRequested ? Task.FromCanceled(cancellationToken) : Task.CompletedTask;
    }

    public override int ReadByte()
    {
        Span<byte> one = stackalloc byte[1];
        return ReadInto(one) == 0 ? -1 : one[0];
    }

    public override int Read(byte[] buffer, int offset, int count) => ReadInto(Argument.NotNull(buffer).AsSpan(offset, count));

#if NET
    public override int Read(Span<byte> buffer) => ReadInto(buffer);

    public override Task<int> ReadAsync(byte[] buffer, int offset, int count, CancellationToken cancellationToken) =>
        ReadAsync(Argument.NotNull(buffer).AsMemory(offset, count), cancellationToken).AsTask();

    public override IAsyncResult BeginRead(byte[] buffer, int offset, int count, AsyncCallback? callback, object? state) =>
        TaskToAsyncResult.Begin(ReadAsync(buffer, offset, count, CancellationToken.None), callback, state);

    public override int EndRead(IAsyncResult asyncResult) => TaskToAsyncResult.End<int>(asyncResult);

    public override async ValueTask DisposeAsync()
    {
        if (CloseOwnPart() is { } inner)
        {
            await inner.DisposeAsync().ConfigureAwait(false);
        }

        await base.DisposeAsync().ConfigureAwait(false);
    }

    public override async ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default)
#else
    public override Task<int> ReadAsync(byte[] buffer, int offset, int count, CancellationToken cancellationToken) =>
        ReadAsync(Argument.NotNull(buffer).AsMemory(offset, count), cancellationToken);

    private async Task<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken)
#endif
    {
        using var turn = _turnstile.Enter();
        cancellationToken.ThrowIfCancellationRequested();
        while (_ahead.NeedsInput())
        {
            _ahead.Receive(await _inner.FillAsync(_ahead.Input, cancellationToken).ConfigureAwait(false));
        }

        return _ahead.Take(buffer.Span);
    }

    protected override void Dispose(bool disposing)
    {
        CloseOwnPart()?.Dispose();
        base.Dispose(disposing);
    }

    private int ReadInto(Span<byte> buffer)
    {
        using var turn = _turnstile.Enter();
        while (_ahead.NeedsInput())
        {
            _ahead.Receive(_inner.Read(_ahead.Input, 0, _ahead.Input.Length));
        }

        return _ahead.Take(buffer);
    }

    /// <returns>The inner stream, if it is to be closed too.</returns>
    private Stream? CloseOwnPart()
    {
        var wasOpen = _turnstile.TryClose(out var turn);
        turn?.Dispose();
        return wasOpen && !_leaveOpen ? _inner : null;
    }
}
