using System.Text;
using System.Text.Unicode;

namespace TransducerGen.Cli.Running;

/// <summary>
/// Passes UTF-8 on while remembering enough to give the line and column of a recent offset: two blocks of text,
/// and the place at which they start. It also notes the first ill-formed byte.
/// </summary>
internal sealed class WatchedInput(Stream utf8) : ForwardStream
{
    private const int BlockSize = 256 * 1024;

    private readonly Decoder _validator = new UTF8Encoding(false, throwOnInvalidBytes: true).GetDecoder();
    private readonly char[] _decoded = new char[4096];
    private (byte[] Bytes, int Length) _older = (new byte[BlockSize], 0);
    private (byte[] Bytes, int Length) _newer = (new byte[BlockSize], 0);
    private bool _mayBeInsideCharacter;
    private long _start;
    private LineCounter _placeOfStart;

    public long BytesRead => _start + _older.Length + _newer.Length;

    public LineCounter? FirstIllFormed { get; private set; }

    public override int Read(Span<byte> buffer)
    {
        if (_newer.Length == BlockSize)
        {
            _placeOfStart = _placeOfStart.After(WithoutMark(_older.Bytes.AsSpan(0, _older.Length), _start));
            _start += _older.Length;
            (_older, _newer) = (_newer, (_older.Bytes, 0));
        }

        var read = buffer[..utf8.Read(buffer[..Math.Min(buffer.Length, BlockSize - _newer.Length)])];
        read.CopyTo(_newer.Bytes.AsSpan(_newer.Length));
        _newer.Length += read.Length;
        FirstIllFormed ??= FindIllFormed(read, atEnd: read.IsEmpty && !buffer.IsEmpty);
        return read.Length;
    }

    /// <summary>Null if the offset is no longer remembered.</summary>
    public LineCounter? Locate(long offset)
    {
        if (offset < _start)
        {
            return null;
        }

        byte[] recent = [.. _older.Bytes.AsSpan(0, _older.Length), .. _newer.Bytes.AsSpan(0, _newer.Length)];
        var index = (int)Math.Min(offset - _start, recent.Length);
        return _placeOfStart.After(WithoutMark(recent.AsSpan(0, index), _start)).Before(index < recent.Length ? recent[index] : -1);
    }

    // Editors do not count a byte-order mark as a column.
    private static ReadOnlySpan<byte> WithoutMark(ReadOnlySpan<byte> text, long offset) =>
        offset == 0 && text.StartsWith(Encoding.UTF8.Preamble) ? text[Encoding.UTF8.Preamble.Length..] : text;

    private LineCounter? FindIllFormed(ReadOnlySpan<byte> read, bool atEnd)
    {
        // Decoding takes several times as long, and is needed only to find the place, or where a read cuts a character.
        if (!_mayBeInsideCharacter && Utf8.IsValid(read))
        {
            return null;
        }

        _mayBeInsideCharacter = read is not [.., < 0x80];
        try
        {
            do
            {
                _validator.Convert(read, _decoded, atEnd, out var used, out _, out _);
                read = read[used..];
            }
            while (!read.IsEmpty);
            return null;
        }
        catch (DecoderFallbackException exception)
        {
            return Locate(BytesRead - read.Length + exception.Index);
        }
    }
}
