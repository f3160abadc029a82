#if NET
using System.Runtime.Intrinsics;

namespace TransducerGen.CompilerServices;

/// <summary>
/// A vector with a byte for each of several code units. There is one for each width, as the portable API has no shuffle within lanes.
/// </summary>
internal interface ILanes<TSelf>
    where TSelf : struct, ILanes<TSelf>
{
    static abstract int Count { get; }

    /// <summary>A bit for each unit.</summary>
    static abstract ulong All { get; }

    static abstract TSelf operator &(TSelf left, TSelf right);

    static abstract TSelf operator |(TSelf left, TSelf right);

    /// <summary>The key of each unit, as <see cref="Probe"/> defines it, in an order that <see cref="InOrder"/> undoes.</summary>
    static abstract TSelf LoadKeys<TUnit>(ref TUnit units, TSelf mask);

    /// <summary>The same for a probe that goes by pages.</summary>
    static abstract TSelf LoadPages(ref char units);

    /// <summary>0 just for the units that have the key, in the same order.</summary>
    static abstract TSelf LoadDifferences<TUnit>(ref TUnit units, TSelf mask, TSelf key);

    /// <summary>Each unit, or 0xFF for a larger one, in the same order.</summary>
    static abstract TSelf LoadCapped<TUnit>(ref TUnit units);

    static abstract TSelf InOrder<TUnit>(TSelf loaded);

    static abstract TSelf Repeat(uint value);

    static abstract TSelf Table(Vector128<byte> entries);

    static abstract TSelf HighNibbles(TSelf bytes);

    /// <summary>For indexes below 16.</summary>
    static abstract TSelf LookUp(TSelf table, TSelf indexes);

    /// <summary>The entry at each byte's low nibble, or 0 for a byte above ASCII.</summary>
    static abstract TSelf LookUpAscii(TSelf table, TSelf bytes);

    static abstract ulong Zeros(TSelf bytes);

    static abstract ulong HighBits(TSelf bytes);
}

/// <summary>What is the same for every width.</summary>
internal static class Lanes
{
    /// <summary>For each key, the bits that the entries of both its nibbles have.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TLanes BucketsOf<TLanes>(TLanes keys, TLanes byLow, TLanes byHigh)
        where TLanes : struct, ILanes<TLanes> =>
        TLanes.LookUp(byLow, keys & TLanes.Repeat(0x0F0F0F0F)) & TLanes.LookUp(byHigh, TLanes.HighNibbles(keys));

    /// <summary>0 for each byte that a table does not list. It has a bit for each high nibble of ASCII, at each low nibble.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TLanes ListedBits<TLanes>(TLanes bytes, Vector128<byte> table)
        where TLanes : struct, ILanes<TLanes> =>
        TLanes.LookUpAscii(TLanes.Table(table), bytes)
        & TLanes.LookUp(TLanes.Table(Vector128.Create(0x8040201008040201).AsByte()), TLanes.HighNibbles(bytes));
}
#endif
