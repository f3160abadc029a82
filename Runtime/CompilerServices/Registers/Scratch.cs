namespace TransducerGen.CompilerServices;

/// <summary>The ropes of one run. Their space is taken on first use, as most runs need none.</summary>
/// <typeparam name="TUnit"><see cref="char"/> for UTF-16, <see cref="byte"/> for UTF-8.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public struct Scratch<TUnit>
{
    private Ropes<TUnit>? _ropes;

    /// <summary>The registers that are not offsets or counts.</summary>
    public Ropes<TUnit> Ropes
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _ropes ??= Ropes<TUnit>.Rent();
    }

    internal readonly bool IsInUse => _ropes is not null;

    internal readonly long Length => _ropes?.TotalLength() ?? 0;

    internal void Release()
    {
        _ropes?.Return();
        _ropes = null;
    }
}
