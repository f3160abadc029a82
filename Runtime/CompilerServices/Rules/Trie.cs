namespace TransducerGen.CompilerServices;

/// <summary>
/// The unpacked form of a <see cref="WordList"/>. All edges share one hash table, so a node costs the same in any script.
/// </summary>
internal sealed class Trie
{
    public const int Root = 1;
    public const int None = 0;

    private readonly int[] _foldedAscii = new int[128];
    private readonly Dictionary<int, int> _foldedOthers = [];
    private readonly int[] _characters;
    private readonly int[] _wordStarts;
    private readonly (int Own, int FirstBelow)[] _ranks;
    private readonly (int Parent, int Character, int Child)[] _edges;
    private readonly int _hashShift;

    public Trie(string packed)
    {
        var numbers = new PackedNumbers(packed);
        ReadFolding(numbers);
        var characters = new List<int>();
        _wordStarts = new int[numbers.Read() + 1];
        for (var rank = 1; rank < _wordStarts.Length; rank++)
        {
            for (var left = numbers.Read(); left > 0; left--)
            {
                characters.Add(numbers.Read());
            }

            _wordStarts[rank] = characters.Count;
        }

        _characters = [.. characters];
        _ranks = new (int, int)[Root + 1 + _characters.Length];
        _ranks.AsSpan().Fill((int.MaxValue, int.MaxValue));
        for (_hashShift = 60; 1L << (64 - _hashShift) < 2L * _characters.Length;)
        {
            _hashShift--;
        }

        _edges = new (int, int, int)[1 << (64 - _hashShift)];
        AddWords();
    }

    /// <summary>The character that stands for all cases of this one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Fold(int character) =>
        character < 128 ? _foldedAscii[character] : _foldedOthers.TryGetValue(character, out var folded) ? folded : character;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Child(int node, int character) => _edges[SlotOf(node, character)].Child;

    /// <summary>The rank of the word that ends at a node, and the least of those that go on; <see cref="int.MaxValue"/> for none.</summary>
    public (int Own, int FirstBelow) RanksAt(int node) => _ranks[node];

    public ReadOnlySpan<int> Spelling(int rank) => _characters.AsSpan(_wordStarts[rank], _wordStarts[rank + 1] - _wordStarts[rank]);

    private void ReadFolding(PackedNumbers numbers)
    {
        for (var character = 0; character < 128; character++)
        {
            _foldedAscii[character] = character;
        }

        for (var left = numbers.Read(); left > 0; left--)
        {
            int character = numbers.Read(), folded = numbers.Read();
            _ = character < 128 ? _foldedAscii[character] = folded : _foldedOthers[character] = folded;
        }
    }

    private void AddWords()
    {
        for (int rank = 0, lastNode = Root; rank < _wordStarts.Length - 1; rank++)
        {
            var node = Root;
            foreach (var character in Spelling(rank))
            {
                _ranks[node].FirstBelow = Math.Min(_ranks[node].FirstBelow, rank);
                ref var edge = ref _edges[SlotOf(node, character)];
                edge = edge.Child == None ? (node, character, ++lastNode) : edge;
                node = edge.Child;
            }

            _ranks[node].Own = Math.Min(_ranks[node].Own, rank);
        }
    }

    // The slot of the edge, or the empty one where it would go.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int SlotOf(int node, int character)
    {
        var edges = _edges;
        var slot = (int)(((((ulong)node << 21) | (uint)character) * 0x9E3779B97F4A7C15) >> _hashShift);
        while (edges[slot].Child != None && (edges[slot].Parent != node || edges[slot].Character != character))
        {
            slot = (slot + 1) & (edges.Length - 1);
        }

        return slot;
    }
}
