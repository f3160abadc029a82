#if NET
using System.Runtime.Intrinsics;
#endif

namespace TransducerGen.CompilerServices;

/// <summary>A <see cref="Probe"/> laid out for one encoding. Both of its kinds have buckets here, for the tests of single places.</summary>
internal unsafe struct ProbeTables
{
    /// <summary>From the first unit that any probe of the search looks at.</summary>
    public readonly int Offset;

    /// <summary>The mask and the key, repeated to fill 32 bits.</summary>
    public readonly uint Masks;
    public readonly uint Keys;

    /// <summary>The mask that goes with the buckets. For a key above 0xFF, it is only the low byte.</summary>
    public readonly uint BucketMasks;

    public readonly bool GoesByPages;

    private fixed byte _byNibble[32];

    public ProbeTables(Probe probe, int behind, bool isUtf8)
    {
        (Offset, GoesByPages) = (probe.Offset + behind, probe.GoesByPages);
        var repeating = isUtf8 ? 0x01010101u : 0x00010001u;
        var mask = (uint)probe.Mask & (isUtf8 ? 0xFFu : 0xFFFFu);
        (Masks, Keys) = (mask * repeating, (uint)probe.Key * repeating);
        BucketMasks = (probe.Key > 0xFF ? mask & 0xFF : mask) * repeating;
        for (var nibble = 0; nibble < 16; nibble++)
        {
            _byNibble[nibble] = (byte)(probe.Buckets?[nibble] ?? (nibble == (probe.Key & 15) ? 1 : 0));
            _byNibble[16 + nibble] = (byte)(probe.Buckets?[16 + nibble] ?? (nibble == ((probe.Key >> 4) & 15) ? 1 : 0));
        }
    }

    /// <summary>The buckets of a code unit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int BucketsOf(int unit)
    {
        var bits = (short)(unit & BucketMasks);
        var key = GoesByPages ? Math.Min(unit, (unit >> 9) | 0x80) : (uint)bits <= 0xFF ? bits : bits < 0 ? 0 : 0xFF;
        return _byNibble[key & 15] & _byNibble[16 + (key >> 4)];
    }
#if NET

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector128<byte> ByLowNibble() => Vector128.LoadUnsafe(ref _byNibble[0]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector128<byte> ByHighNibble() => Vector128.LoadUnsafe(ref _byNibble[16]);
#endif
}

/// <summary>The probes of a search in one encoding. Where there are fewer than three, the last one repeats.</summary>
internal struct ProbeRow(Probe[] probes, bool isUtf8)
{
    /// <summary>How far before a place the first probe looks.</summary>
    public readonly int Behind = BehindOf(probes);

    /// <summary>The distance from there to the last probe.</summary>
    public readonly int Reach = probes[probes.Length - 1].Offset + BehindOf(probes);

    public readonly int Count = probes.Length;

    public ProbeTables First = new(probes[0], BehindOf(probes), isUtf8);
    public ProbeTables Second = new(probes[Math.Min(1, probes.Length - 1)], BehindOf(probes), isUtf8);
    public ProbeTables Third = new(probes[probes.Length - 1], BehindOf(probes), isUtf8);

    private static int BehindOf(Probe[] probes) => Math.Max(0, -probes[0].Offset);
}
