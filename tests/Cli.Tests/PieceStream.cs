using TransducerGen.Cli.Running;

namespace TransducerGen.Cli.Tests;

/// <summary>A pipe that gives one piece for each read.</summary>
/// <param name="pieces">Is asked for the next only when a read needs it.</param>
internal sealed class PieceStream(IEnumerable<byte[]> pieces) : ForwardStream
{
    private readonly IEnumerator<byte[]> _pieces = pieces.GetEnumerator();

    public override int Read(Span<byte> buffer)
    {
        var piece = _pieces.MoveNext() ? _pieces.Current : [];
        piece.CopyTo(buffer);
        return piece.Length;
    }
}
