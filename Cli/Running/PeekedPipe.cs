namespace TransducerGen.Cli.Running;

/// <summary>A pipe whose first two reads are made ahead, to learn whether it has ended without waiting for one that stays open.</summary>
internal sealed class PeekedPipe : ForwardStream
{
    private static readonly TimeSpan Patience = TimeSpan.FromMilliseconds(50);

    private readonly Stream _pipe;
    private readonly Queue<Task<byte[]>> _ahead = [];
    private ReadOnlyMemory<byte> _unread;

    /// <param name="length">Of each read.</param>
    public PeekedPipe(Stream pipe, int length)
    {
        _pipe = pipe;
        var first = Task.Run(ReadPiece);
        var second = Task.Run(() => first.GetAwaiter().GetResult().Length == 0 ? [] : ReadPiece());
        _ahead.Enqueue(first);
        _ahead.Enqueue(second);
        Task.WaitAny([second], Patience);
        Whole = second is { IsCompletedSuccessfully: true, Result: [] } ? first.Result : null;

        byte[] ReadPiece()
        {
            var piece = new byte[length];
            return piece.AsSpan(0, pipe.Read(piece)).ToArray();
        }
    }

    /// <summary>Null unless the first read gave all that there is.</summary>
    public byte[]? Whole { get; }

    public override int Read(Span<byte> buffer)
    {
        if (_unread.IsEmpty)
        {
            if (!_ahead.TryDequeue(out var read))
            {
                return _pipe.Read(buffer);
            }

            _unread = read.GetAwaiter().GetResult();
        }

        var count = Math.Min(_unread.Length, buffer.Length);
        _unread.Span[..count].CopyTo(buffer);
        _unread = _unread[count..];
        return count;
    }
}
