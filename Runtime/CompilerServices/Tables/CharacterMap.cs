namespace TransducerGen.CompilerServices;

/// <summary>
/// Finds the class of a code point in a machine's alphabet. It is unpacked on first use, which ASCII text often never makes.
/// </summary>
/// <param name="packed">The length of each interval of code points, then the class of each.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class CharacterMap(string packed)
{
    // Threads that race to unpack store equal values.
    private Intervals? _intervals;
    private ushort[] _direct = [];

    internal int Count => Unpacked.ClassCount;

    internal IEnumerable<int> ClassesAboveAscii => Unpacked.Classes.Where((_, interval) => Unpacked.Starts[interval + 1] > 0x80);

    private Intervals Unpacked => _intervals ??= new(new(packed));

    /// <summary>The number of the class that holds a code point.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int ClassOf(int codePoint)
    {
        var direct = _direct;
        return (uint)codePoint < (uint)direct.Length ? direct[codePoint] : Search(codePoint);
    }

    /// <summary>The classes of the first code points, at most 65,536. Classes are numbered by their least members, so these fit.</summary>
    internal ushort[] ClassesBelow(int end)
    {
        var (starts, classes) = (Unpacked.Starts, new ushort[end]);
        for (var i = 0; starts[i] < end; i++)
        {
            classes.AsSpan(starts[i], Math.Min(starts[i + 1], end) - starts[i]).Fill((ushort)Unpacked.Classes[i]);
        }

        return classes;
    }

    private int Search(int codePoint)
    {
        var (starts, classes) = (Unpacked.Starts, Unpacked.Classes);
        var last = classes.Length - 1;
        if (codePoint >= starts[last])
        {
            return classes[last];
        }

        if (_direct.Length == 0)
        {
            _direct = ClassesBelow(Math.Min(starts[last], 0x10000));
        }

        var index = Array.BinarySearch(starts, codePoint);
        return classes[index >= 0 ? index : ~index - 1];
    }

    private sealed class Intervals
    {
        /// <summary>Where each interval starts, and then where the last ends.</summary>
        public readonly int[] Starts;

        public readonly int[] Classes;
        public readonly int ClassCount;

        public Intervals(PackedNumbers numbers)
        {
            Starts = new int[numbers.Read() + 1];
            for (var i = 1; i < Starts.Length; i++)
            {
                Starts[i] = Starts[i - 1] + numbers.Read();
            }

            Classes = numbers.ReadNumbers();
            foreach (var number in Classes)
            {
                ClassCount = Math.Max(ClassCount, number + 1);
            }
        }
    }
}
