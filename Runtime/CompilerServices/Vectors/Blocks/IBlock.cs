#if NET
using System.Runtime.Intrinsics;

namespace TransducerGen.CompilerServices;

/// <summary>
/// Code units narrowed to bytes and ready to be tested against sets. A mask has bit i set for unit i. There is one of these
/// for each width of vector, because the portable API has no shuffle within lanes.
/// </summary>
internal interface IBlock<TSelf>
    where TSelf : struct, IBlock<TSelf>
{
    static abstract int Length { get; }

    ulong AboveAscii { get; }

    static abstract TSelf Load<TUnit>(ref TUnit units);

    /// <summary>The units in a set's two ranges above ASCII.</summary>
    static abstract ulong InRanges<TUnit>(ref TUnit units, in SetTables set);

    /// <summary>The ASCII characters of a <see cref="SetTables.Bitmap"/>.</summary>
    ulong Listed(Vector512<byte> bitmap);

    /// <summary>The characters of a <see cref="SetTables.ByLowNibble"/>, which takes less than half the instructions.</summary>
    ulong Few(Vector512<byte> byLowNibble);
}
#endif
