namespace TransducerGen.CompilerServices;

/// <summary>
/// One run over input that arrives in pieces, cut anywhere. It does no I/O, so it serves blocking and asynchronous callers.
/// </summary>
internal abstract class Pass<TUnit>
{
    /// <summary>How many code units it keeps in memory because they are not decided yet.</summary>
    public abstract long Held { get; }

    /// <summary>Writes all that is decided. After the last piece or an exception, only <see cref="Reset"/> may follow.</summary>
    /// <exception cref="TransducerException">The input is rejected.</exception>
    public abstract void Write(scoped ReadOnlySpan<TUnit> piece, bool isLast, ref Output<TUnit> output);

    /// <summary>Forgets the input and returns its buffers to the pool. A new input may follow.</summary>
    public abstract void Reset();
}
