#if NET
using System.Runtime.Intrinsics;
#endif

namespace TransducerGen.CompilerServices;

/// <summary>
/// Tells in one pass which of eight kinds of character a text has, so that a chain can leave out the stages that need another.
/// </summary>
/// <param name="kinds">
/// A character for each low nibble, then one for each high nibble. A code unit has the bits that both of its own have.
/// </param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Census(string kinds)
{
    private ProbeTables _tables = new(new(offset: 0, mask: 0xFF, kinds), behind: 0, isUtf8: false);

    /// <summary>A bit for each kind that occurs. Every unit above 0xFF counts as 0xFF.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Of(ReadOnlySpan<char> text)
    {
#if NET
        if (Masks.IsAccelerated && text.Length >= 8)
        {
            return OfBlocks(ref MemoryMarshal.GetReference(text), text.Length);
        }
#endif

        var found = 0;
        foreach (var unit in text)
        {
            found |= _tables.BucketsOf(Math.Min((int)unit, 0xFF));
        }

        return found;
    }

#if NET
    // Two blocks of 8 at a time. They may overlap, so this one loop serves every length.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int OfBlocks(ref char text, int length)
    {
        Lanes128<Sixteen> byLow = new(_tables.ByLowNibble()), byHigh = new(_tables.ByHighNibble()), found = default;
        var (at, last) = (0, length - 8);
        for (; at + 8 < last; at += 16)
        {
            found |= Lanes.BucketsOf(Lanes128<Sixteen>.LoadCapped(ref Units.Add(ref text, at)), byLow, byHigh);
        }

        var rest = Lanes128<Sixteen>.LoadCapped(ref Units.Add(ref text, Math.Min(at, last)), ref Units.Add(ref text, last));
        return (found | Lanes.BucketsOf(rest, byLow, byHigh)).Union();
    }
#endif
}
