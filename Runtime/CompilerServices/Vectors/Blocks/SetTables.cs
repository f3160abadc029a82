#if NET
using System.Runtime.Intrinsics;

namespace TransducerGen.CompilerServices;

/// <summary>The vector constants of a <see cref="UnitSet{TUnit}"/>. Narrower vectors read the start of each.</summary>
internal readonly struct SetTables
{
    /// <summary>For a shuffle by a character's high nibble, which gives its bit in an entry of <see cref="Bitmap"/>.</summary>
    public const ulong NibbleBits = 0x8040201008040201;

    /// <summary>
    /// At each low nibble, a bit for each high nibble that makes a member. A shuffle looks up 16 entries, so they repeat.
    /// </summary>
    public readonly Vector512<byte> Bitmap;

    /// <summary>
    /// If <see cref="IsFew"/>, the member with each low nibble. Where there is none, it has a value with another low nibble.
    /// </summary>
    public readonly Vector512<byte> ByLowNibble;

    public readonly Vector512<ushort> WordsByLowNibble;

    // The bounds of the ranges, repeated to fill 32 bits. A broadcast is a cheaper load than a whole vector that is not aligned.
    public readonly uint FirstStart;
    public readonly uint FirstSpan;
    public readonly uint SecondStart;
    public readonly uint SecondSpan;

    /// <summary>All ones if the set has members above ASCII.</summary>
    public readonly ulong AboveAscii;

    /// <summary>Whether it has some of them but not all.</summary>
    public readonly bool TestsRanges;

    /// <summary>Whether the ASCII members differ in their low nibbles.</summary>
    public readonly bool IsFew;

    // This runs in a transducer's first call, where each generic helper or lambda would be one more method for the JIT.
    public SetTables(bool[] ascii, int[] ranges, bool isUtf8)
    {
        Bitmap = ByLowNibble = default;
        WordsByLowNibble = default;
        IsFew = true;
        for (var entry = 0; entry < 64; entry++)
        {
            int bits = 0, member = ~entry & 15;
            for (var unit = entry & 15; unit < 128; unit += 16)
            {
                if (ascii[unit])
                {
                    IsFew &= bits == 0;
                    (bits, member) = (bits | (1 << (unit >> 4)), unit);
                }
            }

            Unsafe.Add(ref Unsafe.As<Vector512<byte>, byte>(ref Bitmap), entry) = (byte)bits;
            Unsafe.Add(ref Unsafe.As<Vector512<byte>, byte>(ref ByLowNibble), entry) = (byte)member;
            Unsafe.Add(ref Unsafe.As<Vector512<ushort>, ushort>(ref WordsByLowNibble), entry & 31) = (ushort)member;
        }

        AboveAscii = ranges is [] ? 0 : ulong.MaxValue;
        TestsRanges = ranges is not ([] or [0x80, 0xFFFF]);
        if (TestsRanges)
        {
            (FirstStart, FirstSpan) = (Repeat(ranges[0]), Repeat(ranges[1] - ranges[0]));
            (SecondStart, SecondSpan) = (Repeat(ranges[^2]), Repeat(ranges[^1] - ranges[^2]));
        }

        uint Repeat(int unit) => (uint)unit * (isUtf8 ? 0x01010101u : 0x00010001u);
    }

    /// <summary>The members among the units that a block was loaded from.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong MembersOf<TBlock, TUnit>(TBlock block, ref TUnit units)
        where TBlock : struct, IBlock<TBlock> =>
            (IsFew ? block.Few(ByLowNibble) : block.Listed(Bitmap)) | MembersAboveAscii(block, ref units);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong MembersAboveAscii<TBlock, TUnit>(TBlock block, ref TUnit units)
        where TBlock : struct, IBlock<TBlock>
    {
        var others = block.AboveAscii & AboveAscii;
        return TestsRanges && others != 0 ? TBlock.InRanges(ref units, in this) : others;
    }
}
#endif
