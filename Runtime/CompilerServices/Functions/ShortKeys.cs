namespace TransducerGen.CompilerServices;

/// <summary>
/// Finds a key of up to 16 bytes by one hash, where the trie takes one for each character. It knows a single spelling of each key,
/// so a miss proves nothing.
/// </summary>
internal readonly struct ShortKeys<TUnit>
{
    private const int MostBytes = 16;

    private readonly Entry[] _entries;
    private readonly int _hashShift;

    public ShortKeys(WordList keys, int count)
    {
        for (_hashShift = 60; 1L << (64 - _hashShift) < 2L * count;)
        {
            _hashShift--;
        }

        _entries = new Entry[1 << (64 - _hashShift)];
        var spelling = new TUnit[MostBytes + 4];
        for (var rank = 0; rank < count; rank++)
        {
            var length = 0;
            foreach (var character in keys.Spelling(rank))
            {
                length = length <= MostBytes ? Put.CodePoint(ref spelling[0], length, character) : length;
            }

            // The trie has the last word on which key a text is.
            if (IsShort(length) && keys.RankOf(ref spelling[0], length) == rank)
            {
                var (head, tail) = Ends(ref spelling[0], length);
                Find(head, tail, length) = new(head, tail, length, rank + 1);
            }
        }
    }

    /// <summary>Negative for a miss.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int RankOf(ref TUnit text, int length)
    {
        if (!IsShort(length))
        {
            return -1;
        }

        var (head, tail) = Ends(ref text, length);
        return Find(head, tail, length).RankPlusOne - 1;
    }

    private static bool IsShort(int length) => (uint)(length - 1) < (uint)(MostBytes / Unsafe.SizeOf<TUnit>());

    // The two may overlap. Together they hold every byte.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (ulong Head, ulong Tail) Ends(ref TUnit text, int length)
    {
        ref var first = ref Units.Bytes(ref text, 0);
        ref var end = ref Units.Bytes(ref text, length);
        return (length * Unsafe.SizeOf<TUnit>()) switch
        {
            >= 8 => (Unsafe.ReadUnaligned<ulong>(ref first), Unsafe.ReadUnaligned<ulong>(ref Unsafe.Subtract(ref end, 8))),
            >= 4 => (Unsafe.ReadUnaligned<uint>(ref first), Unsafe.ReadUnaligned<uint>(ref Unsafe.Subtract(ref end, 4))),
            >= 2 => (Unsafe.ReadUnaligned<ushort>(ref first), Unsafe.ReadUnaligned<ushort>(ref Unsafe.Subtract(ref end, 2))),
            _ => (first, 0),
        };
    }

    // The key's entry, or the empty one where it would go.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref Entry Find(ulong head, ulong tail, int length)
    {
        var entries = _entries;
        for (var slot = (int)(((head * 0x9E3779B97F4A7C15) + (tail * 0xC2B2AE3D27D4EB4F)) >> _hashShift); ; slot++)
        {
            ref var entry = ref entries[slot & (entries.Length - 1)];
            if ((entry.Head == head && entry.Tail == tail && entry.Length == length) || entry.Length == 0)
            {
                return ref entry;
            }
        }
    }

    private readonly record struct Entry(ulong Head, ulong Tail, int Length, int RankPlusOne);
}
