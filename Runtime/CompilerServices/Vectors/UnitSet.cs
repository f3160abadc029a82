namespace TransducerGen.CompilerServices;

/// <summary>A set of code units, laid out for testing a block at once: any ASCII characters, and at most two ranges above them.</summary>
/// <typeparam name="TUnit"><see cref="char"/> for UTF-16, <see cref="byte"/> for UTF-8.</typeparam>
public sealed class UnitSet<TUnit>
    where TUnit : unmanaged
{
    // An absent range starts at 0, where only ASCII could match it, and ASCII never gets that far.
    private readonly (int First, uint Span) _lowRange;
    private readonly (int First, uint Span) _highRange;

    // Indexed by a unit, with 128 standing for all above ASCII: 1 if the unit is or may be a member.
    private readonly byte[] _members = new byte[129];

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

        _members.AsSpan().Fill(inverted ? (byte)1 : (byte)0);
        foreach (var character in ascii)
        {
            _members[character] = inverted ? (byte)0 : (byte)1;
        }

        _members[128] = ranges.Length > 0 ? (byte)1 : (byte)0;
        IsEmpty = Array.IndexOf(_members, (byte)1) < 0;
#if NET
        Tables = new(_members, hasAllOthers: ranges is [0x80, 0xFFFF], ranges);
#endif
    }

    internal bool IsEmpty { get; }

#if NET
    internal readonly SetTables<TUnit> Tables;
#endif

    /// <summary>Exact for ASCII. For any other unit it tells whether the set has such members at all.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal bool MayHold(int unit) => Units.At(ref Units.First(_members), unit < 128 ? unit : 128) != 0;

    /// <summary>Whether a unit is a member.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal bool Holds(int unit) => unit < 128 ? HoldsAscii(unit) : RangesHold(unit);

    /// <summary>Whether a unit that is known to be ASCII is a member.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool HoldsAscii(int unit) => Units.At(ref Units.First(_members), unit) != 0;

    /// <summary>Whether a unit that is known to be above ASCII is a member.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool RangesHold(int unit) => (uint)(unit - _lowRange.First) <= _lowRange.Span || (uint)(unit - _highRange.First) <= _highRange.Span;
}
