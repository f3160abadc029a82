using System.Buffers;

namespace TransducerGen.CompilerServices;

/// <summary>
/// A buffer writer over an array: its own while the text is short, and then a pooled one. Each thread keeps one,
/// and one more for each depth to which its evaluators have nested.
/// </summary>
internal sealed class TextBuffer : IBufferWriter<char>
{
    [ThreadStatic]
    private static TextBuffer? s_spare;

    private readonly char[] _own = new char[256];
    private char[] _array;
    private int _count;
    private int _expected;
    private bool _isInUse;
    private TextBuffer? _inner;

    private TextBuffer() => _array = _own;

    public ReadOnlySpan<char> Text => _array.AsSpan(0, _count);

    public static TextBuffer Rent(int inputLength)
    {
        var buffer = s_spare ??= new();
        while (buffer._isInUse)
        {
            buffer = buffer._inner ??= new();
        }

        (buffer._isInUse, buffer._expected) = (true, inputLength);
        return buffer;
    }

    // An evaluator may have written anywhere in the room that it was given, so all of it is cleared.
    public void Release()
    {
        _own.AsSpan().Clear();
        if (_array != _own)
        {
            Pool.Return(_array);
            _array = _own;
        }

        (_count, _isInUse) = (0, false);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Append(ReadOnlySpan<char> text)
    {
        var (array, count) = (_array, _count);
        array = text.Length <= array.Length - count ? array : Grow(text.Length);
        _count = count + text.Length;
        Moves.Exactly(ref MemoryMarshal.GetReference(text), ref Units.Add(ref Units.First(array), count), text.Length);
    }

    public void Advance(int count)
    {
        if ((uint)count > (uint)(_array.Length - _count))
        {
            ThrowOutsideRoom(nameof(count));
        }

        _count += count;
    }

    public Memory<char> GetMemory(int sizeHint = 0) => WithRoom(sizeHint).AsMemory(_count);

    public Span<char> GetSpan(int sizeHint = 0) => WithRoom(sizeHint).AsSpan(_count);

    private static void ThrowOutsideRoom(string parameter) =>
        throw new ArgumentOutOfRangeException(parameter, "The count is negative, or more than the room that the writer gave.");

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private char[] WithRoom(int room) => _array.Length - _count >= Math.Max(room, 1) ? _array : Grow(Math.Max(room, 1));

    private char[] Grow(int room)
    {
        var larger = Pool.Rent<char>((long)_count + room, Math.Max(2L * _array.Length, _expected + (_expected / 4L)));
        Text.CopyTo(larger);
        if (_array != _own)
        {
            Pool.Return(_array);
        }

        return _array = larger;
    }
}
