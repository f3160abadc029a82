using System.Buffers;

namespace TransducerGen.CompilerServices;

/// <summary>Makes marked calls in text that arrives in pieces. It holds the text from where a call starts that is not closed yet.</summary>
internal sealed class MarkedCallsPass<TUnit>(MarkedCalls calls) : Pass<TUnit>
{
    private readonly PendingText<TUnit> _held = new();
    private long _offset;
    private int _openCalls;
    private bool _isInMark;

    public override long Held => _held.Length;

    public override void Write(scoped ReadOnlySpan<TUnit> piece, bool isLast, ref Output<TUnit> output)
    {
        var closed = isLast ? piece.Length : ClosedLength(piece);
        if (closed >= 0)
        {
            var text = piece.Slice(0, closed);
            if (_held.Length > 0)
            {
                _held.Write(text);
                text = _held.Take();
            }

            calls.TryExpand(text, _offset, ref output);
            _offset += text.Length;
        }

        if (closed < piece.Length)
        {
            _held.Write(piece.Slice(Math.Max(closed, 0)));
        }
    }

    public override void Reset()
    {
        _held.Release();
        (_offset, _openCalls, _isInMark) = (0, 0, false);
    }

    /// <summary>The last offset in a piece that is outside all calls and marks; -1 if there is none.</summary>
    private int ClosedLength(ReadOnlySpan<TUnit> piece)
    {
        var closed = -1;
        for (var at = 0; at < piece.Length; at++)
        {
            if (_isInMark)
            {
                var kind = MarkedCalls.UnitAt(piece, at);
                _openCalls += kind == MarkedCalls.Close ? -1 : kind >= MarkedCalls.FirstLetter ? 1 : 0;
                (closed, _isInMark) = (_openCalls == 0 ? at + 1 : closed, false);
            }
            else
            {
                at = MarkedCalls.NextMark(piece, at);
                (closed, _isInMark) = (_openCalls == 0 ? at : closed, at < piece.Length);
            }
        }

        return closed;
    }
}
