namespace TransducerGen.CompilerServices;

/// <summary>A set of code units, laid out for testing a block at once: any ASCII characters, and at most two ranges above them.</summary>
/// <typeparam name="TUnit"><see cref="char"/> for UTF-16, <see cref="byte"/> for UTF-8.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class UnitSet<TUnit>
{
    // An absent range starts at 0, where only ASCII could match it, and ASCII never gets that far.
    private readonly (int First, uint Span) _lowRange;
    private readonly (int First, uint Span) _highRange;

    // In the object itself, which saves a load for each test.
    private AsciiFlags _members;

    /// <summary>Lays out a set.</summary>
    /// <param name="ascii">Its ASCII members or, if <paramref name="inverted"/>, the ASCII characters outside it.</param>
    /// <param name="inverted">How to read <paramref name="ascii"/>.</param>
    /// <param name="ranges">The first and the last unit of none, one or two ranges. 0x80 to 0xFFFF is all, in either encoding.</param>
    public UnitSet(string ascii, bool inverted, params int[] ranges)
    {
        if (ranges is [var first, var last, ..])
        {
            _lowRange = (first, (uint)(last - first));
            _highRange = (ranges[^2], (uint)(ranges[^1] - ranges[^2]));
        }

        var members = new bool[128];
        foreach (var member in ascii)
        {
            members[member] = true;
        }

        for (var unit = 0; unit < 128; unit++)
        {
            _members[unit] = members[unit] ^= inverted;
        }

#if NET
        Tables = new(members, ranges, isUtf8: typeof(TUnit) == typeof(byte));
#endif
    }

#if NET
    internal readonly SetTables Tables;
#endif

    /// <summary>Exact for ASCII. For any other unit it tells whether the set has such members at all.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal bool MayHold(int unit) => unit < 128 ? HoldsAscii(unit) : _lowRange.First != 0;

    /// <summary>Whether a unit is a member.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Holds(int unit) => unit < 128 ? HoldsAscii(unit) : RangesHold(unit);

    /// <summary>Whether a unit that is known to be ASCII is a member.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool HoldsAscii(int unit) => _members[unit];

    /// <summary>Whether a unit that is known to be above ASCII is a member.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool RangesHold(int unit) =>
        (uint)(unit - _lowRange.First) <= _lowRange.Span || (uint)(unit - _highRange.First) <= _highRange.Span;

    private unsafe struct AsciiFlags
    {
        private fixed bool _flags[128];

        public ref bool this[int unit] => ref _flags[(uint)unit];
    }
}
