namespace TransducerGen.CompilerServices;

/// <summary>
/// A test of the code unit at some distance from a place. It looks at the unit's <i>key</i>: its bits under a mask.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Probe
{
    /// <summary>Passes one key.</summary>
    public Probe(int offset, int mask, int key) => (Offset, Mask, Key) = (offset, mask, key);

    /// <summary>
    /// Gives each key some of eight buckets. A place passes if all of its probes give it one and the same.
    /// A key from 0x100 to 0x7FFF counts as 0xFF, and a larger one as 0, as the processor narrows it.
    /// </summary>
    /// <param name="offset">The distance, which may be negative.</param>
    /// <param name="mask">The bits that count.</param>
    /// <param name="buckets">
    /// A character for each low nibble, then one for each high nibble. A key has the bits that both of its own have.
    /// </param>
    public Probe(int offset, int mask, string buckets) => (Offset, Mask, Key, Buckets) = (offset, mask, 0, buckets);

    /// <summary>
    /// The same, where the key of a UTF-16 unit above ASCII is its <i>page</i>: 0x80 plus its seven highest bits. That tells scripts apart.
    /// If one probe of a search goes by pages, all do.
    /// </summary>
    public Probe(int offset, string buckets)
        : this(offset, 0xFFFF, buckets) => GoesByPages = true;

    internal bool GoesByPages { get; }

    internal int Offset { get; }

    internal int Mask { get; }

    internal int Key { get; }

    internal string? Buckets { get; }
}
