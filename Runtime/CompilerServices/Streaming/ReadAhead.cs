using System.Runtime.ExceptionServices;

namespace TransducerGen.CompilerServices;

/// <summary>The buffers of a read stream: input is put in at one end, and output is taken at the other. It does no I/O.</summary>
internal sealed class ReadAhead(TransducerRun<byte> run) : IDisposable
{
    // A server may have a stream for each of many connections.
    private const int InputLength = 16 * 1024;

    private readonly PendingText<byte> _pending = new();
    private byte[]? _input;
    private bool _hasEnded;

    // It waits until the output that came before it has been taken.
    private ExceptionDispatchInfo? _rejection;

    public byte[] Input => _input ??= Pool.Rent<byte>(InputLength);

    /// <summary>Whether there is nothing to take yet. Throws if there never will be, because of a failure.</summary>
    public bool NeedsInput()
    {
        if (_pending.Length > 0)
        {
            return false;
        }

        if (run.IsOpen)
        {
            return true;
        }

        ReturnBuffers();
        Interlocked.Exchange(ref _rejection, null)?.Throw();
        if (!_hasEnded)
        {
            run.ThrowUnlessOpen();
        }

        return false;
    }

    /// <summary>Transforms what was read into <see cref="Input"/>. A count of 0 ends the input.</summary>
    public void Receive(int count)
    {
        try
        {
            _pending.Expect(count);
            run.Write(Input.AsSpan(0, count), isLast: count == 0, _pending);
            _hasEnded = count == 0;
        }
        catch (TransducerException rejection)
        {
            _rejection = ExceptionDispatchInfo.Capture(rejection);
        }
    }

    public int Take(Span<byte> destination)
    {
        var text = _pending.Take(destination.Length);
        text.AsSpan().CopyTo(destination);
        return text.Count;
    }

    public void Dispose()
    {
        run.Dispose();
        ReturnBuffers();
    }

    private void ReturnBuffers()
    {
        _pending.Release();
        if (_input is not null)
        {
            Pool.Return(_input);
            _input = null;
        }
    }
}
