#if NET
using System.Runtime.Intrinsics;

namespace TransducerGen.CompilerServices;

/// <summary>Two blocks in a row, by which narrower vectors also cover a whole window.</summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly struct BlockPair<THalf>(THalf first, THalf second) : IBlock<BlockPair<THalf>>
    where THalf : struct, IBlock<THalf>
{
    public static int Length => 2 * THalf.Length;

    public ulong AboveAscii
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => first.AboveAscii | (second.AboveAscii << THalf.Length);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static BlockPair<THalf> Load<TUnit>(ref TUnit units) =>
        new(THalf.Load(ref units), THalf.Load(ref Unsafe.Add(ref units, THalf.Length)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong InRanges<TUnit>(ref TUnit units, in SetTables set) =>
        THalf.InRanges(ref units, in set) | (THalf.InRanges(ref Unsafe.Add(ref units, THalf.Length), in set) << THalf.Length);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Listed(Vector512<byte> bitmap) => first.Listed(bitmap) | (second.Listed(bitmap) << THalf.Length);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Few(Vector512<byte> byLowNibble) => first.Few(byLowNibble) | (second.Few(byLowNibble) << THalf.Length);
}
#endif
