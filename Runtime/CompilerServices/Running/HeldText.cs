namespace TransducerGen.CompilerServices;

/// <summary>Lets registers that point into a read buffer survive its reuse: the text they hold moves to the front.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class HeldText
{
    private readonly List<(int Start, int End)> _pieces = [];
    private readonly List<(int End, int Shift)> _moves = [];

    internal HeldText()
    {
    }

    /// <summary>Marks a piece as still needed. Pieces may overlap.</summary>
    public void Keep(int start, int end) => _pieces.Add((start, end));

    /// <summary>Where an end of a kept piece now is. For any other offset the result means nothing.</summary>
    public int Moved(int offset)
    {
        foreach (var (end, shift) in _moves)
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

    internal void Compact<TUnit>(TUnit[] buffer)
    {
        _pieces.Sort();
        var filled = 0;
        for (var i = 0; i < _pieces.Count;)
        {
            var (start, end) = _pieces[i];
            for (i++; i < _pieces.Count && _pieces[i].Start <= end; i++)
            {
                end = Math.Max(end, _pieces[i].End);
            }

            Array.Copy(buffer, start, buffer, filled, end - start);
            _moves.Add((end, start - filled));
            filled += end - start;
        }
    }
}
