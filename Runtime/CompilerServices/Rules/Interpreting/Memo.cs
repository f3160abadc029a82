namespace TransducerGen.CompilerServices;

/// <summary>What a key of the <see cref="Memo"/> is about.</summary>
/// <param name="Site">The number of a <see cref="CompilerServices.Site"/>.</param>
/// <param name="State">The number that its digits make.</param>
/// <param name="Plane">Which of several facts about these.</param>
internal readonly record struct MemoKey(int Site, long State, int Plane = 0);

/// <summary>
/// A sparse table of facts about positions, in a pooled array. Its size follows the work that was done, where a dense one would
/// follow the number of states. Facts about text that no attempt can reach any more are dropped when it fills.
/// </summary>
internal sealed class Memo
{
    private const int MinCapacity = 256;

    private Entry[] _entries = [];
    private int _capacity;
    private int _count;
    private int _lastSlot;

    /// <summary>No fact is about a later position.</summary>
    public long Highest { get; private set; } = -1;

    /// <summary>No position before this will be asked about.</summary>
    public long Floor { get; set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Holds(in MemoKey key, long position) =>
        position <= Highest && ((_entries[SlotOf(key, position | 63)].Value >> (int)position) & 1) != 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(in MemoKey key, long position) => ValueAt(key, position | 63, position) |= 1L << (int)position;

    /// <summary>For planes that hold a number in place of a bit. It is 0 unless it was set.</summary>
    public long NumberAt(in MemoKey key, long position) => _entries[SlotOf(key, position)].Value;

    public void SetNumber(in MemoKey key, long position, long number) => ValueAt(key, position, position) = number;

    public void Clear()
    {
        Return(_entries);
        (_entries, _capacity, _count, Highest, Floor) = ([], 0, 0, -1, 0);
    }

    // Positions are not text, so there is nothing to clear.
    private static void Return(Entry[] entries)
    {
        if (entries.Length > 0)
        {
            Pool.Return(entries, used: 0);
        }
    }

    /// <param name="key">What the entry is about.</param>
    /// <param name="last">The last position that it covers.</param>
    /// <param name="position">The one that is written.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref long ValueAt(in MemoKey key, long last, long position)
    {
        if (2 * _count >= _capacity)
        {
            Rebuild();
        }

        Highest = Math.Max(Highest, position);
        ref var entry = ref _entries[SlotOf(key, last)];
        if (entry.SitePlusOne == 0)
        {
            entry = new() { SitePlusOne = key.Site + 1, Plane = key.Plane, State = key.State, Last = last };
            _count++;
        }

        return ref entry.Value;
    }

    // The slot of the entry, or the empty one where it would go. A run asks for the same entry many times in a row.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int SlotOf(in MemoKey key, long last)
    {
        if (_entries[_lastSlot].Is(key, last))
        {
            return _lastSlot;
        }

        var place = (ulong)(key.Site + ((long)key.Plane << 32));
        var hash = ((((ulong)key.State * 0x9E3779B97F4A7C15) ^ place) * 0xD6E8FEB86659FD93) ^ (ulong)last;
        var slot = (int)((hash * 0x9E3779B97F4A7C15) >> 33) & (_capacity - 1);
        while (_entries[slot].SitePlusOne != 0 && !_entries[slot].Is(key, last))
        {
            slot = (slot + 1) & (_capacity - 1);
        }

        return _lastSlot = slot;
    }

    // At most a quarter is full afterwards, so rebuilding takes linear time in all.
    private void Rebuild()
    {
        var old = _entries;
        var oldEntries = old.AsSpan(0, _capacity);
        var live = 0;
        foreach (ref var entry in oldEntries)
        {
            live += entry.SitePlusOne != 0 && entry.Last >= Floor ? 1 : 0;
        }

        long capacity = MinCapacity;
        while (capacity < 4L * live)
        {
            capacity *= 2;
        }

        _entries = Pool.Rent<Entry>(capacity, capacity);
        (_capacity, _count, _lastSlot) = ((int)capacity, live, 0);
        Array.Clear(_entries, 0, _capacity);
        foreach (ref var entry in oldEntries)
        {
            if (entry.SitePlusOne != 0 && entry.Last >= Floor)
            {
                _entries[SlotOf(new(entry.SitePlusOne - 1, entry.State, entry.Plane), entry.Last)] = entry;
            }
        }

        Return(old);
    }

    private struct Entry
    {
        public int SitePlusOne;
        public int Plane;
        public long State;
        public long Last;
        public long Value;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly bool Is(in MemoKey key, long last) =>
            Last == last && SitePlusOne == key.Site + 1 && State == key.State && Plane == key.Plane;
    }
}
