namespace TransducerGen.CompilerServices;

/// <summary>
/// What the writer and the write stream share: a relay that takes one operation at a time, and whose input ends on disposal.
/// </summary>
internal sealed class Outlet<TUnit> : IDisposable
    where TUnit : unmanaged
{
    private readonly Relay<TUnit> _relay;
    private readonly Turnstile _turnstile;
    private readonly Sink<TUnit>? _owned;

    public Outlet(string name, TransducerRun<TUnit> run, Sink<TUnit> sink, bool leaveOpen)
    {
        _relay = new(run, sink);
        _turnstile = new(name, _relay);
        _owned = leaveOpen ? null : sink;
    }

    public bool IsClosed => _turnstile.IsClosed;

    public void Write(ReadOnlySpan<TUnit> text)
    {
        using var turn = _turnstile.Enter();
        _relay.Write(text);
    }

    // A token that is cancelled beforehand loses no text, so the run can go on.
    public async Task WriteAsync(ReadOnlyMemory<TUnit> text, CancellationToken cancellation)
    {
        using var turn = _turnstile.Enter();
        cancellation.ThrowIfCancellationRequested();
        await _relay.WriteAsync(text, isLast: false, cancellation).ConfigureAwait(false);
    }

    // It is allowed after a failure: a writer on top flushes when it is disposed of, and a refusal would hide the failure itself.
    public void Flush()
    {
        using var turn = _turnstile.Enter();
        _relay.Flush();
    }

    public async Task FlushAsync(CancellationToken cancellation)
    {
        using var turn = _turnstile.Enter();
        cancellation.ThrowIfCancellationRequested();
        await _relay.FlushAsync(cancellation).ConfigureAwait(false);
    }

    public void Dispose()
    {
        if (!_turnstile.TryClose(out var turn))
        {
            return;
        }

        try
        {
            if (turn is not null && _relay.IsOpen)
            {
                _relay.Write(default, isLast: true);
                _relay.Flush();
            }
        }
        finally
        {
            turn?.Dispose();
            _owned?.Close();
        }
    }
#if NET

    public async ValueTask DisposeAsync()
    {
        if (!_turnstile.TryClose(out var turn))
        {
            return;
        }

        try
        {
            if (turn is not null && _relay.IsOpen)
            {
                await _relay.WriteAsync(default, isLast: true, CancellationToken.None).ConfigureAwait(false);
                await _relay.FlushAsync(CancellationToken.None).ConfigureAwait(false);
            }
        }
        finally
        {
            turn?.Dispose();
            if (_owned is not null)
            {
                await _owned.CloseAsync().ConfigureAwait(false);
            }
        }
    }
#endif
}
