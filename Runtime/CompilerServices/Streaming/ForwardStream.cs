namespace TransducerGen.CompilerServices;

/// <summary>A stream with no length and no position.</summary>
internal abstract class ForwardStream : Stream
{
    public sealed override bool CanSeek => false;

    public sealed override long Length => throw CannotSeek();

    public sealed override long Position
    {
        get => throw CannotSeek();
        set => throw CannotSeek();
    }

    public sealed override long Seek(long offset, SeekOrigin origin) => throw CannotSeek();

    public sealed override void SetLength(long value) => throw CannotSeek();

    private static NotSupportedException CannotSeek() => new("A transducer's stream cannot seek.");
}
