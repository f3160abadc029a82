namespace TransducerGen.CompilerServices;

/// <summary>
/// The members of a set above ASCII. They are unpacked when the first such character comes, once for all sets that share them.
/// </summary>
internal sealed class CodePointRanges
{
    private const int FewBounds = 4;

    private static readonly Dictionary<string, CodePointRanges> Known = [];

    // Members start at each even place, and end before each odd one.
    private readonly int[] _bounds;

    // A bit for each code point below U+10000, if searching the bounds would be slower.
    private readonly ulong[] _bits = [];

    /// <param name="packed">A count, then the distance of each bound from the one before.</param>
    private CodePointRanges(string packed)
    {
        var numbers = new PackedNumbers(packed);
        _bounds = new int[numbers.Read()];
        for (int index = 0, bound = 0; index < _bounds.Length; index++)
        {
            _bounds[index] = bound += numbers.Read();
        }

        if (_bounds.Length > FewBounds)
        {
            _bits = new ulong[0x10000 / 64];
            for (var index = 0; index < _bounds.Length; index += 2)
            {
                for (int member = _bounds[index], end = Math.Min(_bounds[index + 1], 0x10000); member < end; member = (member | 63) + 1)
                {
                    _bits[member >> 6] |= ulong.MaxValue >> (64 - Math.Min(64, end - member)) << member;
                }
            }
        }
    }

    public static CodePointRanges Of(string packed)
    {
        lock (Known)
        {
            return Known.TryGetValue(packed, out var ranges) ? ranges : Known[packed] = new(packed);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Holds(int codePoint) =>
        (uint)(codePoint >> 6) < (uint)_bits.Length ? ((_bits[codePoint >> 6] >> codePoint) & 1) != 0 : Search(codePoint);

    private bool Search(int codePoint)
    {
        int low = 0, high = _bounds.Length;
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = _bounds[middle] <= codePoint ? (middle + 1, high) : (low, middle);
        }

        return low % 2 == 1;
    }
}
