namespace TransducerGen.CompilerServices;

/// <summary>Finds the class of a code point in a machine's alphabet.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class CharacterMap
{
    // Interval i starts at _starts[i]. Code points with a direct entry need no search.
    private readonly int[] _starts;
    private readonly int[] _classOfInterval;
    private readonly ushort[] _direct;

    /// <summary>Unpacks the length of each interval of code points, then the class of each.</summary>
    public CharacterMap(string packed)
    {
        var numbers = new PackedNumbers(packed);
        var end = 0;
        _starts = numbers.ReadList(() =>
        {
            var start = end;
            end += numbers.Read();
            return start;
        });
        _classOfInterval = numbers.ReadList(numbers.Read);
        Count = _classOfInterval.Max() + 1;

        // Classes are numbered by their least members, so those that start below U+10000 fit in 16 bits.
        _direct = new ushort[Math.Min(_starts[_starts.Length - 1], 0x10000)];
        for (var i = 0; _starts[i] < _direct.Length; i++)
        {
            _direct.AsSpan(_starts[i], Math.Min(_starts[i + 1], _direct.Length) - _starts[i]).Fill((ushort)_classOfInterval[i]);
        }
    }

    internal int Count { get; }

    /// <summary>The number of the class that holds a code point.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int ClassOf(int codePoint)
    {
        var direct = _direct;
        return (uint)codePoint < (uint)direct.Length ? direct[codePoint] : Search(codePoint);
    }

    private int Search(int codePoint)
    {
        var last = _starts.Length - 1;
        var index = codePoint >= _starts[last] ? last : Array.BinarySearch(_starts, codePoint);
        return _classOfInterval[index >= 0 ? index : ~index - 1];
    }
}
