namespace TransducerGen.CompilerServices;

/// <summary>
/// What a generated matcher has found in some text, and where it goes on. Nothing is copied: a match is a few offsets, its
/// <i>notes</i>. A matcher may return at any <see cref="Position"/>; the interpreter then makes the attempt that starts there.
/// </summary>
/// <remarks>
/// It is large, and holds no reference so that the JIT need not clear it. For the same reason a method that has one as a local
/// is never inlined, and never uses the default value.
/// </remarks>
[EditorBrowsable(EditorBrowsableState.Never)]
[StructLayout(LayoutKind.Sequential)]
public ref struct Matches
{
    // With more notes than this, the matcher returns. There is then still room for those of one match.
    private const int FullCount = 448;
    private const int NoteCapacity = FullCount + 512;

    // All the fields before Fuel.
    private const int ClearedBytes = 48;

    /// <summary>A vector scan is charged one step for this many code units, as a power of two.</summary>
    internal const int UnitsPerStepLog = 2;

    // In _cuts. Any cut makes it negative, so that one test covers the cuts and the fuel.
    private const long PossibleCut = int.MinValue;
    private const long CertainCut = PossibleCut | 1;

    /// <summary>Where the next attempt starts; negative when no more can start in this text.</summary>
    public int Position;

    /// <summary>Where the last match ended, for <c>\G</c>.</summary>
    public int PreviousEnd;

    internal int NoteCount;

    /// <summary>
    /// The last block that <see cref="Probes"/> tested:
    /// its offset, its number of places, and a bit for each that passed and is still to be given.
    /// </summary>
    internal int Block;
    internal int BlockLength;
    internal bool ReadsCodeUnits;
    internal ulong Candidates;

    private long _cuts;

    // CertainCut if more input may come, and else 0.
    private long _cutAtEnd;

    /// <summary>The steps that the matcher may still take. As they are in proportion to the input, so is its time.</summary>
    internal long Fuel;
    private NoteRoom _notes;

    /// <summary>Whether the text at hand is not the last.</summary>
    public bool MoreInput
    {
        readonly get => _cutAtEnd != 0;
        internal set => _cutAtEnd = value ? CertainCut : 0;
    }

    /// <summary>Whether the matcher must return before it makes another attempt.</summary>
    public readonly bool IsFull
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => NoteCount > FullCount;
    }

    /// <summary>Whether the outcome of the attempt means nothing, since it depends on text to come or the fuel is spent.</summary>
    public readonly bool IsUndecided
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => (Fuel | _cuts) < 0;
    }

    /// <summary>Those of the matches so far. A ref struct is on the stack, so its address does not change.</summary>
    internal unsafe ReadOnlySpan<int> Notes
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
#if NET
        get => MemoryMarshal.CreateReadOnlySpan(ref *(int*)Unsafe.AsPointer(ref _notes), NoteCount);
#else
        get => new(Unsafe.AsPointer(ref _notes), NoteCount);
#endif
    }

    /// <summary>Whether the attempt is known to need text that has not come.</summary>
    internal readonly bool NeedsInput => _cuts == CertainCut;

    /// <summary>Notes a match. Its other notes follow.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int start, int end)
    {
        AddGroup(start, end);
        PreviousEnd = end;
    }

    /// <summary>Notes what a group of the last match captured; both offsets are -1 if it took no part.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddGroup(int start, int end)
    {
        ref var note = ref Units.Add(ref _notes.First, NoteCount);
        NoteCount += 2;
        note = start;
        Unsafe.Add(ref note, 1) = end;
    }

    /// <summary>Notes which of several rules made the last match. This is its last note.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddRule(int rule) => Units.Add(ref _notes.First, NoteCount++) = rule;

    /// <summary>Charges a step back or a turn of a loop, and tells whether the matcher must return.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Spend() => (--Fuel | _cuts) < 0;

    /// <summary>Whether the text ends at an offset.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool EndsAt(int at, int length)
    {
        if (at < length)
        {
            return false;
        }

        _cuts |= _cutAtEnd;
        return true;
    }

    /// <summary>Whether fewer than <paramref name="count"/> code units follow an offset.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool EndsWithin(int count, int at, int length)
    {
        if (length - at >= count)
        {
            return false;
        }

        // Those that are there may already fail to match.
        _cuts |= _cutAtEnd & (PossibleCut | (at < length ? 0L : 1L));
        return true;
    }

    /// <summary><c>$</c>: whether the text ends at an offset, or after a line feed there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool LastLineEndsAt<TUnit>(ref TUnit input, int at, int length) =>
        EndsAt(at < length && Units.At(ref input, at) == '\n' ? at + 1 : at, length);

    /// <summary>The first offset from <paramref name="at"/> on that is not inside a character.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly int Align<TUnit>(ref TUnit input, int at, int length)
    {
        if ((uint)at >= (uint)length)
        {
            return at;
        }

        var unit = Units.At(ref input, at);
        var mayContinue = typeof(TUnit) == typeof(char) ? (unit & 0xFC00) == 0xDC00 : (unit & 0xC0) == 0x80;
        return mayContinue && !ReadsCodeUnits ? AlignWithin(ref input, at, length) : at;
    }

    /// <summary>Starts at the first place of a whole text.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static unsafe void Start(out Matches matches, long fuel, bool readsCodeUnits)
    {
        // Unsafe.SkipInit cannot take a ref struct. Taking the address does the same.
        fixed (Matches* fresh = &matches)
        {
            Unsafe.InitBlockUnaligned(fresh, 0, ClearedBytes);
            fresh->Fuel = fuel;
            fresh->ReadsCodeUnits = readsCodeUnits;
        }
    }

    /// <summary>Before a matcher goes on. It may come to the last place again, which the block no longer has.</summary>
    internal void Resume() => (_cuts, BlockLength) = (0, 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal readonly int Decode<TUnit>(ref TUnit input, int at, int length, out int width)
    {
        var unit = Units.At(ref input, at);
        if (unit < (typeof(TUnit) == typeof(char) ? 0xD800 : 0x80) || ReadsCodeUnits)
        {
            width = 1;
            return unit;
        }

        var character = Character.At(ref input, at, length);
        width = character.Width;
        return character.Value;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal readonly int DecodeBefore<TUnit>(ref TUnit input, int at, out int width)
    {
        var unit = Units.At(ref input, at - 1);
        if (unit < (typeof(TUnit) == typeof(char) ? 0xD800 : 0x80) || ReadsCodeUnits)
        {
            width = 1;
            return unit;
        }

        var character = Character.Last(ref input, 0, at);
        width = character.Width;
        return character.Value;
    }

    private static int AlignWithin<TUnit>(ref TUnit input, int at, int length)
    {
        var start = Character.StartOf(ref input, at, length);
        return start == at ? at : Math.Max(at, start + Character.At(ref input, start, length).Width);
    }

    // A fixed buffer would make the JIT guard the stack of every caller.
    [StructLayout(LayoutKind.Sequential, Size = NoteCapacity * sizeof(int))]
    private struct NoteRoom
    {
        public int First;
    }
}
