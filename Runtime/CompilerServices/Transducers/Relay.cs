using System.Buffers;

namespace TransducerGen.CompilerServices;

/// <summary>The buffers between a source, a pass and a sink. It does no I/O, so it serves blocking and asynchronous callers.</summary>
internal sealed class Relay<TUnit>(Pass<TUnit> pass) : IBufferWriter<TUnit>, IDisposable
    where TUnit : unmanaged
{
    // Small enough for a read and its output to stay in the second-level cache.
    private static readonly int ReadLength = 64 * 1024 / Unsafe.SizeOf<TUnit>();

    private readonly TUnit[] _input = Pool.Rent<TUnit>(ReadLength);
    private TUnit[] _output = Pool.Rent<TUnit>(2 * ReadLength);
    private int _written;
    private bool _looksForMark = typeof(TUnit) == typeof(byte);

    // The start of what may be a byte-order mark.
    private int _waiting;

    public ArraySegment<TUnit> SpaceToRead => new(_input, _waiting, ReadLength - _waiting);

    /// <summary>The output for what was read into <see cref="SpaceToRead"/>, valid until the next call. A count of 0 ends the input.</summary>
    public ArraySegment<TUnit> Transform(int count)
    {
        var text = _input.AsSpan(0, _waiting + count);
        var output = Output<TUnit>.Draining(this);
        (_written, _waiting) = (0, 0);
        try
        {
            var markLength = _looksForMark ? MarkLength(MemoryMarshal.AsBytes(text), isLast: count == 0) : 0;
            _looksForMark = markLength is null;
            if (markLength is { } length)
            {
                output.Append(text.Slice(0, length));
                pass.Write(text.Slice(length), isLast: count == 0, ref output);
                output.Flush();
            }
            else
            {
                _waiting = text.Length;
            }
        }
        finally
        {
            output.Dispose();
        }

        return new(_output, 0, _written);
    }

    public void Advance(int count) => _written += count;

    public Span<TUnit> GetSpan(int sizeHint = 0) => GetMemory(sizeHint).Span;

    public Memory<TUnit> GetMemory(int sizeHint = 0)
    {
        if (_output.Length - _written < Math.Max(sizeHint, 1))
        {
            var larger = Pool.RentLarger<TUnit>(_output.Length, (long)_written + sizeHint);
            Array.Copy(_output, larger, _written);
            Pool.Return(_output);
            _output = larger;
        }

        return _output.AsMemory(_written);
    }

    public void Dispose()
    {
        pass.Reset();
        Pool.Return(_input);
        Pool.Return(_output);
    }

    // Null if it is too early to tell.
    private static int? MarkLength(ReadOnlySpan<byte> first, bool isLast) => first switch
    {
        [0xFF, 0xFE, ..] or [0xFE, 0xFF, ..] => throw new TransducerException(
            "The stream starts with a UTF-16 byte-order mark, but this overload reads UTF-8. "
            + "Wrap it in a StreamReader and call the TextReader overload.",
            0),
        [0xFF] or [0xFE] or [0xEF] or [0xEF, 0xBB] when !isLast => null,
        [0xEF, 0xBB, 0xBF, ..] => 3,
        _ => 0,
    };
}
