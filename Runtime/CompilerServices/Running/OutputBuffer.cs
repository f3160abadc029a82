namespace TransducerGen.CompilerServices;

/// <summary>Room for output that starts in the caller's memory and moves to the pool when it must grow.</summary>
internal ref struct OutputBuffer<TUnit>(Span<TUnit> initial)
{
    private TUnit[]? _rented;

    public Span<TUnit> Span { get; private set; } = initial;

    public readonly bool IsRented => _rented is not null;

    public void Grow(int keep, long atLeast = 0)
    {
        var larger = Pool.RentLarger<TUnit>(Span.Length, atLeast);
        Span.Slice(0, keep).CopyTo(larger);
        Dispose();
        Span = _rented = larger;
    }

    /// <param name="used">Nothing was written from here on.</param>
    public void Dispose(long used = int.MaxValue)
    {
        if (_rented is not null)
        {
            Pool.Return(_rented, used);
            _rented = null;
        }
    }
}
