#if NET
using System.Runtime.Intrinsics;

namespace TransducerGen.CompilerServices;

/// <summary>UTF-16 units above ASCII, of which a set holds all or none.</summary>
internal readonly struct WideRange(int first, int last)
{
    private readonly ushort _first = (ushort)first;
    private readonly ushort _span = (ushort)(last - first);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Contains(int unit) => (uint)(unit - _first) <= _span;

    /// <summary>A bit for each of eight units that is not in the range.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public uint Outside(Vector128<ushort> units) =>
        Vector128.GreaterThan(units - Vector128.Create(_first), Vector128.Create(_span)).ExtractMostSignificantBits();
}
#endif
