namespace TransducerGen.CompilerServices;

/// <summary>
/// A run whose output goes to a sink after each write. Any failure ends the run, and the buffers go back to the pool at once.
/// </summary>
internal sealed class Relay<TUnit>(TransducerRun<TUnit> run, Sink<TUnit> sink) : IDisposable
    where TUnit : unmanaged
{
    /// <summary>Small enough for a piece and its output to stay in the second-level cache.</summary>
    public static readonly int PieceLength = 64 * 1024 / Unsafe.SizeOf<TUnit>();

    private readonly PendingText<TUnit> _pending = new();
    private long _flushed;

    public bool IsOpen => run.IsOpen;

    /// <summary>Whether output has gone to the sink since it was last flushed.</summary>
    public bool NeedsFlush => _pending.Taken > _flushed;

    public void Write(ReadOnlySpan<TUnit> text, bool isLast = false)
    {
        run.ThrowUnlessOpen();
        try
        {
            _pending.Overflow = sink;
            _pending.Expect(Math.Min(text.Length, PieceLength));
            try
            {
                run.Write(text, isLast, _pending);
            }
            catch (TransducerException)
            {
                Send();
                throw;
            }

            Send();
        }
        catch (Exception failure)
        {
            Fail(failure);
            throw;
        }
    }

    public async Task WriteAsync(ReadOnlyMemory<TUnit> text, bool isLast, CancellationToken cancellation)
    {
        run.ThrowUnlessOpen();
        try
        {
            // A run cannot wait in the middle of a piece, so the pieces are short and their whole output is kept.
            _pending.Overflow = null;
            for (var ends = false; !ends;)
            {
                var piece = text.Slice(0, Math.Min(text.Length, PieceLength));
                text = text.Slice(piece.Length);
                ends = text.IsEmpty;
                _pending.Expect(piece.Length);
                try
                {
                    run.Write(piece.Span, isLast && ends, _pending);
                }
                catch (TransducerException)
                {
                    await SendAsync(cancellation).ConfigureAwait(false);
                    throw;
                }

                await SendAsync(cancellation).ConfigureAwait(false);
            }
        }
        catch (Exception failure)
        {
            Fail(failure);
            throw;
        }
    }

    // A sink with a buffer of its own may only now find that it cannot write.
    public void Flush()
    {
        try
        {
            sink.Flush();
            _flushed = _pending.Taken;
        }
        catch (Exception failure)
        {
            Fail(failure);
            throw;
        }
    }

    public async Task FlushAsync(CancellationToken cancellation)
    {
        try
        {
            await sink.FlushAsync(cancellation).ConfigureAwait(false);
            _flushed = _pending.Taken;
        }
        catch (Exception failure)
        {
            Fail(failure);
            throw;
        }
    }

    public void Dispose()
    {
        run.Dispose();
        _pending.Release();
    }

    private void Send()
    {
        if (_pending.Length > 0)
        {
            sink.Write(_pending.Take());
        }
    }

    private Task SendAsync(CancellationToken cancellation) =>
        _pending.Length > 0 ? sink.WriteAsync(_pending.Take(), cancellation) : Task.CompletedTask;

    private void Fail(Exception failure)
    {
        run.Fail(failure);
        _pending.Release();
    }
}
