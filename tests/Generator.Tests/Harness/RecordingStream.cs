using System.Text;

namespace TransducerGen.Generator.Tests.Harness;

/// <summary>A stream that tells what was done to it, and that can fail, wait, or refuse blocking calls as a web server's does.</summary>
internal sealed class RecordingStream(string content = "") : Stream
{
    private readonly MemoryStream _unread = new(Encoding.UTF8.GetBytes(content));
    private readonly MemoryStream _written = new();

    public string Written => Encoding.UTF8.GetString(_written.ToArray());

    /// <summary>What had been written at each flush.</summary>
    public List<string> Flushes { get; } = [];

    public int Disposals { get; private set; }

    public bool IsAsyncOnly { get; init; }

    /// <summary>Every read, write and flush waits for it, and so fails if it does.</summary>
    public Task Gate { get; set; } = Task.CompletedTask;

    public override bool CanRead => true;

    public override bool CanWrite => true;

    public override bool CanSeek => false;

    public override long Length => throw new NotSupportedException();

    public override long Position { get => Length; set => throw new NotSupportedException(); }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override int Read(byte[] buffer, int offset, int count)
    {
        Block();
        return _unread.Read(buffer, offset, count);
    }

    public override void Write(byte[] buffer, int offset, int count)
    {
        Block();
        _written.Write(buffer, offset, count);
    }

    public override void Flush()
    {
        Block();
        Flushes.Add(Written);
    }

    public override async ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default)
    {
        await Gate.WaitAsync(cancellationToken);
        return _unread.Read(buffer.Span);
    }

    public override async ValueTask WriteAsync(ReadOnlyMemory<byte> buffer, CancellationToken cancellationToken = default)
    {
        await Gate.WaitAsync(cancellationToken);
        _written.Write(buffer.Span);
    }

    public override async Task FlushAsync(CancellationToken cancellationToken)
    {
        await Gate.WaitAsync(cancellationToken);
        Flushes.Add(Written);
    }

    protected override void Dispose(bool disposing)
    {
        Disposals++;
        _unread.Dispose();
        _written.Dispose();
        base.Dispose(disposing);
    }

    private void Block()
    {
        Assert.False(IsAsyncOnly, "A blocking call was made.");
        Gate.GetAwaiter().GetResult();
    }
}
