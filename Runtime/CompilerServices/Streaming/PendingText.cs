using System.Buffers;

namespace TransducerGen.CompilerServices;

/// <summary>Output that waits in a pooled array until it is passed on. It may be used again after <see cref="Release"/>.</summary>
internal sealed class PendingText<TUnit> : IBufferWriter<TUnit>
{
    // Writers store whole vectors, so they ask for more room than they fill.
    private const int SpareLength = 256;

    private TUnit[] _array = [];
    private int _start;
    private int _end;

    public int Length => _end - _start;

    /// <summary>How much has been taken in all.</summary>
    public long Taken { get; private set; }

    /// <summary>If set, it is given the text whenever the array is full, which then need not grow.</summary>
    public Sink<TUnit>? Overflow { get; set; }

    /// <summary>Makes it likely that the output for so much input fits in one go.</summary>
    public void Expect(int inputLength) => Reserve(inputLength + (inputLength / 2) + SpareLength);

    /// <summary>Removes text from the front. It is valid until the next write.</summary>
    public ArraySegment<TUnit> Take(int most = int.MaxValue)
    {
        var taken = new ArraySegment<TUnit>(_array, _start, Math.Min(most, Length));
        (_start, _end) = taken.Count == Length ? (0, 0) : (_start + taken.Count, _end);
        Taken += taken.Count;
        return taken;
    }

    public void Advance(int count) => _end += count;

    public Span<TUnit> GetSpan(int sizeHint = 0)
    {
        Reserve(sizeHint);
        return _array.AsSpan(_end);
    }

    public Memory<TUnit> GetMemory(int sizeHint = 0)
    {
        Reserve(sizeHint);
        return _array.AsMemory(_end);
    }

    public void Release() => Replace([], length: 0);

    private void Reserve(int sizeHint)
    {
        var room = Math.Max(sizeHint, 1);
        if (_array.Length - _end < room && Length > 0)
        {
            Overflow?.Write(Take());
        }

        if (_array.Length - _end < room)
        {
            var larger = Pool.RentLarger<TUnit>(_array.Length, (long)Length + room);
            Array.Copy(_array, _start, larger, 0, Length);
            Replace(larger, Length);
        }
    }

    private void Replace(TUnit[] array, int length)
    {
        if (_array.Length > 0)
        {
            Pool.Return(_array);
        }

        (_array, _start, _end) = (array, 0, length);
    }
}
