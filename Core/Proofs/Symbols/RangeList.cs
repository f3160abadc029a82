using TransducerGen.Core.Unicode;

namespace TransducerGen.Core.Proofs.Symbols;

/// <summary>Collects characters that come in ascending order, as ranges.</summary>
internal sealed class RangeList
{
    private readonly List<CodePointRange> _closed = [];
    private int _first = -1;
    private int _last = -2;

    public void Add(int first, int last)
    {
        if (first != _last + 1)
        {
            if (_first >= 0)
            {
                _closed.Add(new(_first, _last));
            }

            _first = first;
        }

        _last = last;
    }

    public CodePointSet ToSet() => _first < 0 ? CodePointSet.Empty : CodePointSet.FromRanges([.. _closed, new(_first, _last)]);
}
