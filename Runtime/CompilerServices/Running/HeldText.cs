namespace TransducerGen.CompilerServices;

/// <summary>Lets registers that point into a read buffer survive its reuse: the text they hold moves to the front.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class HeldText
{
    private readonly List<(int Start, int End)> _pieces = [];
    private readonly List<(int Start, int End, int Shift)> _moves = [];

    internal HeldText()
    {
    }

    /// <summary>Of all pieces once they are arranged, with overlaps counted once.</summary>
    internal int Length { get; private set; }

    /// <summary>Marks a piece as still needed. Pieces may overlap.</summary>
    public void Keep(int start, int end) => _pieces.Add((start, end));

    /// <summary>Where an end of a kept piece now is. For any other offset the result means nothing.</summary>
    public int Moved(int offset)
    {
        foreach (var (_, end, shift) in _moves)
        {
            if (offset <= end)
            {
                return offset - shift;
            }
        }

        return 0;
    }

    internal void Clear()
    {
        _pieces.Clear();
        _moves.Clear();
    }

    /// <summary>Decides where the pieces go, and gives their <see cref="Length"/>.</summary>
    internal int Arrange()
    {
        _pieces.Sort();
        Length = 0;
        for (var i = 0; i < _pieces.Count;)
        {
            var (start, end) = _pieces[i];
            for (i++; i < _pieces.Count && _pieces[i].Start <= end; i++)
            {
                end = Math.Max(end, _pieces[i].End);
            }

            _moves.Add((start, end, start - Length));
            Length += end - start;
        }

        return Length;
    }

    /// <summary>Decides instead that arranged pieces all move equally far to the left, if they can.</summary>
    internal bool TryShiftAll(int shift)
    {
        if (_moves[0].Start < shift)
        {
            return false;
        }

        _moves.Clear();
        _moves.Add((shift, int.MaxValue, shift));
        return true;
    }

    /// <summary>The two may be the same array.</summary>
    internal void Move<TUnit>(ReadOnlySpan<TUnit> source, Span<TUnit> target)
    {
        foreach (var (start, end, shift) in _moves)
        {
            source.Slice(start, end - start).CopyTo(target.Slice(start - shift));
        }
    }
}
