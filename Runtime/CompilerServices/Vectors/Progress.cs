namespace TransducerGen.CompilerServices;

/// <summary>Where a loop that both reads and writes has got to.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct Progress
{
    private readonly long _packed;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal Progress(int position, int written) => _packed = (uint)position | ((long)written << 32);

    /// <summary>The offset in the input.</summary>
    public int Position => (int)_packed;

    /// <summary>How much of the output is filled.</summary>
    public int Written => (int)(_packed >> 32);
}
