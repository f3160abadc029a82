namespace TransducerGen.CompilerServices;

/// <summary>
/// Lets one operation at a time at the pooled buffers of a stream or a writer. Disposal is the usual way to abort an operation
/// that waits, so it may come at any time, and then leaves the buffers to that operation.
/// </summary>
/// <param name="name">Of the object, for the message after disposal.</param>
/// <param name="buffers">Is disposed of once, when the turnstile is closed and no one is inside.</param>
internal sealed class Turnstile(string name, IDisposable buffers)
{
    private const int Busy = 1, Closed = 2;

    private int _state;

    public bool IsClosed => Volatile.Read(ref _state) >= Closed;

    public Turn Enter() => Interlocked.CompareExchange(ref _state, Busy, 0) switch
    {
        0 => new(this),
        Busy => throw new InvalidOperationException("Another operation is under way. Only one may run at a time."),
        _ => throw new ObjectDisposedException(name),
    };

    /// <summary>Closes it for good.</summary>
    /// <param name="last">The turn after which the buffers go; null if another operation has it.</param>
    /// <returns>False if it was closed already.</returns>
    public bool TryClose(out Turn? last)
    {
        int before;
        do
        {
            before = Volatile.Read(ref _state);
        }
        while (before < Closed && Interlocked.CompareExchange(ref _state, Closed | Busy, before) != before);

        last = before == 0 ? new(this) : null;
        return before < Closed;
    }

    private void Leave()
    {
        if (Interlocked.Add(ref _state, -Busy) == Closed)
        {
            buffers.Dispose();
        }
    }

    internal readonly struct Turn(Turnstile turnstile) : IDisposable
    {
        public void Dispose() => turnstile.Leave();
    }
}
