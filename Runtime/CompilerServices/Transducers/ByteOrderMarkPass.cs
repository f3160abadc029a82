namespace TransducerGen.CompilerServices;

/// <summary>Copies the mark at the start of a stream of UTF-8, and keeps it from the transducer.</summary>
internal sealed class ByteOrderMarkPass(Pass<byte> inner) : Pass<byte>
{
    // The first bytes, for as long as they may be a mark.
    private readonly byte[] _first = new byte[3];
    private int _firstLength;
    private bool _isDecided;
    private bool _hasMark;

    public override long Held => inner.Held;

    private ReadOnlySpan<byte> First => _first.AsSpan(0, _firstLength);

    private bool MayBecomeMark => First is [] or [0xFF] or [0xFE] or [0xEF] or [0xEF, 0xBB];

    public override void Write(scoped ReadOnlySpan<byte> piece, bool isLast, ref Output<byte> output)
    {
        for (; !_isDecided && MayBecomeMark && !piece.IsEmpty; piece = piece.Slice(1))
        {
            _first[_firstLength++] = piece[0];
        }

        if (!_isDecided && (isLast || !MayBecomeMark))
        {
            Decide(ref output);
        }

        try
        {
            inner.Write(piece, isLast, ref output);
        }
        catch (TransducerException rejection) when (_hasMark && rejection.Cause is not null)
        {
            throw rejection.MovedBy(_first.Length);
        }
    }

    public override void Reset()
    {
        inner.Reset();
        (_firstLength, _isDecided, _hasMark) = (0, false, false);
    }

    private void Decide(ref Output<byte> output)
    {
        (_isDecided, _hasMark) = (true, First is [0xEF, 0xBB, 0xBF]);
        if (_hasMark)
        {
            output.Append(First);
        }
        else if (First is [0xFF, 0xFE] or [0xFE, 0xFF])
        {
            throw new TransducerException(
                "The stream starts with a UTF-16 byte-order mark, but this overload reads UTF-8. "
                + "Wrap it in a StreamReader and call the TextReader overload.",
                0);
        }
        else
        {
            inner.Write(First, isLast: false, ref output);
        }
    }
}
