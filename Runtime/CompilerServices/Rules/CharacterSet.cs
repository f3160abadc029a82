namespace TransducerGen.CompilerServices;

/// <summary>A set of a pattern. A method that takes characters gives the offset after them, or -1 if they are not there.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed partial class CharacterSet
{
    private readonly string? _packedAboveAscii;
    private readonly bool _isInverted;
    private readonly bool _holdsAllAboveAscii;
    private CodePointRanges? _aboveAscii;

    // In the object itself, which saves a load for each test.
    private AsciiFlags _members;

    /// <summary>Lays out a set.</summary>
    /// <param name="ascii">The first and the last character of each range of ASCII.</param>
    /// <param name="aboveAscii">The other ranges, packed; null if there are none.</param>
    /// <param name="inverted">Whether the set holds the characters outside all those ranges.</param>
    public CharacterSet(string ascii, string? aboveAscii = null, bool inverted = false)
    {
        (_packedAboveAscii, _isInverted, _holdsAllAboveAscii) = (aboveAscii, inverted, inverted && aboveAscii is null);
        for (int unit = 0, range = 0; unit < 128; unit++)
        {
            range += range < ascii.Length && ascii[range + 1] < unit ? 2 : 0;
            _members[unit] = (range < ascii.Length && ascii[range] <= unit) != inverted;
        }
#if NET
        _byNibbles = ListMembers();
#endif
    }

    /// <summary>Null if the set holds all or none of the characters above ASCII.</summary>
    internal CodePointRanges? AboveAscii
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _aboveAscii ?? (_packedAboveAscii is null ? null : _aboveAscii = CodePointRanges.Of(_packedAboveAscii));
    }

    /// <summary>Whether a code unit is an ASCII member.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool HoldsAscii(int unit) => unit < 128 && _members[unit];

    /// <summary>Takes one member.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Past<TUnit>(ref TUnit input, int at, int length, ref Matches matches)
    {
        if (matches.EndsAt(at, length))
        {
            return -1;
        }

        var unit = Units.At(ref input, at);
        return unit >= 128 ? PastOther(ref input, at, length, ref matches) : _members[unit] ? at + 1 : -1;
    }

    /// <summary>Takes one member, going left.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Before<TUnit>(ref TUnit input, int at, ref Matches matches)
    {
        if (at <= 0)
        {
            return -1;
        }

        var unit = Units.At(ref input, at - 1);
        return unit >= 128 ? BeforeOther(ref input, at, ref matches) : _members[unit] ? at - 1 : -1;
    }

    /// <summary><c>\b</c>: whether a member stands on just one side of an offset.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool BordersAt<TUnit>(ref TUnit input, int at, int length, ref Matches matches)
    {
        if (at > 0 && at < length)
        {
            int left = Units.At(ref input, at - 1), right = Units.At(ref input, at);
            if ((left | right) < 128)
            {
                return _members[left] != _members[right];
            }
        }

        return BordersAtOther(ref input, at, length, ref matches);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal bool Holds(int codePoint) => codePoint < 128 ? _members[codePoint]
        : AboveAscii is { } ranges ? ranges.Holds(codePoint) != _isInverted
        : _isInverted;

    [MethodImpl(MethodImplOptions.NoInlining)]
    private int PastOther<TUnit>(ref TUnit input, int at, int length, ref Matches matches) =>
        Holds(matches.Decode(ref input, at, length, out var width)) ? at + width : -1;

    [MethodImpl(MethodImplOptions.NoInlining)]
    private int BeforeOther<TUnit>(ref TUnit input, int at, ref Matches matches) =>
        Holds(matches.DecodeBefore(ref input, at, out var width)) ? at - width : -1;

    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool BordersAtOther<TUnit>(ref TUnit input, int at, int length, ref Matches matches) =>
        (Before(ref input, at, ref matches) ^ Past(ref input, at, length, ref matches)) < 0;

    private unsafe struct AsciiFlags
    {
        private fixed bool _flags[128];

        public ref bool this[int unit] => ref _flags[(uint)unit];
    }
}
