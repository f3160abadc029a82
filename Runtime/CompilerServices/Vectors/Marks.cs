namespace TransducerGen.CompilerServices;

/// <summary>
/// A bit for each of the next few hundred code units, in a row for each set of interest. Testing a vector takes some forty cycles
/// from load to mask, which is more than a short run is worth. Tests made ahead in a batch overlap, and a run then costs one read of bits.
/// </summary>
[StructLayout(LayoutKind.Sequential, Size = (2 * sizeof(int)) + (Rows * RowLength))]
[EditorBrowsable(EditorBrowsableState.Never)]
public struct Marks
{
    /// <summary>The number of rows.</summary>
    public const int Rows = 3;

    internal const int MaxCovered = 512;

    /// <summary>The whole bytes that one read is sure to give.</summary>
    internal const int Stride = 56;

    // A row has a word of zeros on each side, so that a word can be read from any of its bytes in either direction.
    private const int RowLength = (MaxCovered / 8) + (2 * sizeof(ulong));

    /// <summary>The offset in the input of the first bit.</summary>
    internal int Start;

    /// <summary>How many bits are valid; 0 when there are none, and the rows may then hold anything.</summary>
    internal int Covered;

    // The first byte of the rows. A fixed buffer would make the JIT guard the stack of every caller.
    private byte _bits;

    /// <summary>At least 57 bits, the one at the index lowest. They are 0 past those covered.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal ulong From(int row, int index) => Unsafe.ReadUnaligned<ulong>(ref ByteOf(row, index, 0)) >> (index & 7);

    /// <summary>At least 57 bits, the one at the index highest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal ulong UpTo(int row, int index) => Unsafe.ReadUnaligned<ulong>(ref ByteOf(row, index, -7)) << (~index & 7);

    /// <summary>Stores 64 bits at an index that is a multiple of 8.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void Set(int row, int index, ulong bits) => Unsafe.WriteUnaligned(ref ByteOf(row, index, 0), bits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void SetAll(int index, ulong first, ulong second, ulong third)
    {
        ref var bits = ref ByteOf(0, index, 0);
        Unsafe.WriteUnaligned(ref bits, first);
        Unsafe.WriteUnaligned(ref Unsafe.Add(ref bits, RowLength), second);
        Unsafe.WriteUnaligned(ref Unsafe.Add(ref bits, 2 * RowLength), third);
    }

    /// <summary>Puts zeros before the rows, and from an index that is a multiple of 8.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void Close(int index)
    {
        Unsafe.WriteUnaligned(ref _bits, 0ul);
        Unsafe.WriteUnaligned(ref Unsafe.Add(ref _bits, RowLength), 0ul);
        Unsafe.WriteUnaligned(ref Unsafe.Add(ref _bits, 2 * RowLength), 0ul);
        SetAll(index, 0, 0, 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    [System.Diagnostics.CodeAnalysis.UnscopedRef]
    private ref byte ByteOf(int row, int index, int shift) =>
        ref Units.Add(ref Unsafe.Add(ref _bits, (row * RowLength) + sizeof(ulong) + shift), index >>> 3);
}
