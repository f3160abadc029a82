#if NET
using System.Runtime.Intrinsics;

namespace TransducerGen.CompilerServices;

/// <summary>Two sets of ASCII characters at a fixed distance.</summary>
internal readonly struct ProbePair(in SetTables first, in SetTables second, int distance)
{
    private readonly bool _areFew = first.IsFew && second.IsFew;
    private readonly Vector512<byte> _first = first.IsFew && second.IsFew ? first.ByLowNibble : first.Bitmap;
    private readonly Vector512<byte> _second = first.IsFew && second.IsFew ? second.ByLowNibble : second.Bitmap;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong StartsIn<TBlock>(TBlock block)
        where TBlock : struct, IBlock<TBlock> =>
        _areFew ? block.Few(_first) & (block.Few(_second) >> distance) : block.Listed(_first) & (block.Listed(_second) >> distance);
}
#endif
