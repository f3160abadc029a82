using System.Buffers;

namespace TransducerGen.CompilerServices;

/// <summary>A buffer writer over a pooled array. Each thread keeps one spare, which is taken while in use, so calls may nest.</summary>
internal sealed class TextBuffer : IBufferWriter<char>
{
    [ThreadStatic]
    private static TextBuffer? s_spare;

    private char[] _array = [];
    private int _count;

    public ReadOnlySpan<char> Text => _array.AsSpan(0, _count);

    public static TextBuffer Rent(int inputLength)
    {
        var buffer = s_spare ?? new();
        s_spare = null;
        buffer._array = Pool.Rent<char>(inputLength, inputLength + (inputLength / 4L));
        return buffer;
    }

    // An evaluator may have written anywhere in the room that it was given, so all of it is cleared.
    public void Release()
    {
        Pool.Return(_array);
        (_array, _count) = ([], 0);
        s_spare = this;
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
        var larger = Pool.Rent<char>((long)_count + room, 2L * _array.Length);
        Text.CopyTo(larger);
        Pool.Return(_array);
        return _array = larger;
    }
}
