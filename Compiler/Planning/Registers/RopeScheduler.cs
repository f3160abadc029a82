using TransducerGen.Core;

namespace TransducerGen.Compiler.Planning;

/// <summary>Turns a simultaneous update of ropes into operations in a row, which work in place wherever they can.</summary>
internal sealed class RopeScheduler
{
    private readonly SortedDictionary<int, Piece[]> _pending = [];
    private readonly Dictionary<int, int> _readers = [];
    private readonly HashSet<int> _emptied = [];
    private readonly List<RopeOperation> _operations = [];
    private readonly Func<int, bool> _survives;
    private readonly Func<int, bool> _mayHoldText;
    private int _nextSpare;

    private RopeScheduler(int firstSpare, Func<int, bool> survives, Func<int, bool> mayHoldText) =>
        (_nextSpare, _survives, _mayHoldText) = (firstSpare, survives, mayHoldText);

    /// <param name="values">The new text of each rope that changes; its <see cref="RopePiece"/>s are the old ones.</param>
    /// <param name="firstSpare">Ropes from this number on are empty between steps.</param>
    /// <param name="survives">Whether a rope that has no new text is still needed afterwards.</param>
    /// <param name="mayHoldText">Whether a rope must be emptied before it gets unrelated text.</param>
    public static EquatableArray<RopeOperation> Order(
        IEnumerable<(int Rope, EquatableArray<Piece> Text)> values, int firstSpare, Func<int, bool> survives, Func<int, bool> mayHoldText)
    {
        var changes = values.ToDictionary(value => value.Rope, value => value.Text);
        var scheduler = new RopeScheduler(
            firstSpare, rope => rope < firstSpare && !changes.ContainsKey(rope) && survives(rope), mayHoldText);
        foreach (var change in changes)
        {
            scheduler._pending[change.Key] = [.. change.Value];
            foreach (var read in change.Value.OfType<RopePiece>())
            {
                scheduler._readers[read.Rope] = scheduler.Readers(read.Rope) + 1;
            }
        }

        scheduler.Run();
        return scheduler._operations.ToEquatableArray();
    }

    private void Run()
    {
        while (_pending.Count > 0)
        {
            var built = 0;
            foreach (var rope in _pending.Keys.ToList())
            {
                // A rope can change once nothing else reads its old text.
                var own = Array.IndexOf(_pending[rope], new RopePiece(rope));
                if (Readers(rope) == (own >= 0 ? 1 : 0))
                {
                    Build(rope, own);
                    built++;
                }
            }

            if (built == 0)
            {
                SetAside(_pending.Keys.First());
            }
        }
    }

    private int Readers(int rope) => _readers.TryGetValue(rope, out var count) ? count : 0;

    private void Build(int rope, int own)
    {
        var pieces = _pending[rope];
        _pending.Remove(rope);
        if (own < 0 && _mayHoldText(rope) && !_emptied.Contains(rope))
        {
            _operations.Add(new(rope, null));
        }

        for (var index = own - 1; index >= 0; index--)
        {
            Add(rope, pieces[index], atFront: true);
        }

        for (var index = own + 1; index < pieces.Length; index++)
        {
            Add(rope, pieces[index], atFront: false);
        }
    }

    private void Add(int rope, Piece piece, bool atFront)
    {
        var keepsSource = false;
        if (piece is RopePiece { Rope: var source })
        {
            keepsSource = --_readers[source] > 0 || _survives(source);
            if (!keepsSource)
            {
                _emptied.Add(source);
            }
        }

        _operations.Add(new(rope, piece, atFront, keepsSource));
    }

    // Breaks a cycle, or frees a rope that its own new text names twice.
    private void SetAside(int rope)
    {
        RopePiece old = new(rope), spare = new(_nextSpare++);
        _operations.Add(new(spare.Rope, old));
        _emptied.Add(rope);
        (_readers[spare.Rope], _readers[rope]) = (Readers(rope), 0);
        foreach (var pieces in _pending.Values)
        {
            for (int index; (index = Array.IndexOf(pieces, old)) >= 0;)
            {
                pieces[index] = spare;
            }
        }
    }
}
