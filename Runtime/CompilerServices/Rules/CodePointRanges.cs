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

#if NET
    private WideRange[]? _byPage;

#endif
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

#if NET
    /// <summary>
    /// The range that covers most of a unit's page of 256, and perhaps not that unit. Text keeps to one script for long,
    /// and a script's letters are mostly alike, so a vector of them is then decided by one comparison.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public WideRange Near(int unit) => (_byPage ??= ListByPage())[unit >> 8];

    private WideRange[] ListByPage()
    {
        var (ranges, covered) = (new WideRange[0xD8], new int[0xD8]);
        for (int index = 0, first = 128; first < 0xD800; index++)
        {
            var end = index < _bounds.Length ? Math.Min(_bounds[index], 0xD800) : 0xD800;
            for (var page = first >> 8; page << 8 < end; page++)
            {
                if (Math.Min(end, (page + 1) << 8) - Math.Max(first, page << 8) is var overlap && overlap > covered[page])
                {
                    (ranges[page], covered[page]) = (new(first, end - 1), overlap);
                }
            }

            first = end;
        }

        return ranges;
    }

#endif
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
