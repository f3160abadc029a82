namespace TransducerGen.Cli.Running;

/// <summary>An output that can be written again from its start, and passes on only the bytes that are new.</summary>
internal sealed class ResumableOutput(Stream inner) : ForwardStream
{
    private long _position;
    private long _written;

    public override bool CanWrite => true;

    /// <summary>How long writing has taken, which a slow reader decides.</summary>
    public TimeSpan Waited { get; private set; }

    public void Rewind() => _position = 0;

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        var repeated = (int)Math.Min(_written - _position, buffer.Length);
        var started = TimeProvider.System.GetTimestamp();
        inner.Write(buffer[repeated..]);
        Waited += TimeProvider.System.GetElapsedTime(started);
        _position += buffer.Length;
        _written = Math.Max(_written, _position);
    }

    public override void Flush() => inner.Flush();
}
