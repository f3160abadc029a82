#if NET
using System.Runtime.Intrinsics;

namespace TransducerGen.CompilerServices;

/// <summary>The vector constants of a <see cref="UnitSet{TUnit}"/>. A shuffle looks up 16 entries, so each table is there twice.</summary>
internal readonly struct SetTables<TUnit>
    where TUnit : unmanaged
{
    /// <summary>At each low nibble, the one member that has it. Right only if <see cref="IsFew"/>.</summary>
    public readonly Vector256<byte> ByLowNibble;

    /// <summary>At each low nibble, a bit for each high nibble that makes a listed character.</summary>
    public readonly Vector256<byte> Bitmap;

    public readonly Vector256<byte> FirstStart;
    public readonly Vector256<byte> FirstSpan;
    public readonly Vector256<byte> SecondStart;
    public readonly Vector256<byte> SecondSpan;

    /// <summary>All ones if <see cref="Bitmap"/> lists the characters outside the set. No unit above ASCII is ever listed.</summary>
    public readonly uint Inversion;

    public readonly bool TestsRanges;

    /// <summary>Whether all members are ASCII and differ in their low nibbles.</summary>
    public readonly bool IsFew;

    public SetTables(byte[] members, bool hasAllOthers, int[] ranges)
    {
        // 0x80 equals no byte that looks it up, as a shuffle gives 0 for that byte itself.
        Span<byte> byLowNibble = stackalloc byte[16], bitmap = stackalloc byte[16];
        byLowNibble.Fill(0x80);
        bitmap.Clear();
        IsFew = ranges.Length == 0;
        for (var unit = 0; unit < 128; unit++)
        {
            if (members[unit] != 0)
            {
                IsFew &= byLowNibble[unit & 15] == 0x80;
                byLowNibble[unit & 15] = (byte)unit;
            }

            bitmap[unit & 15] |= (byte)(members[unit] != 0 != hasAllOthers ? 1 << (unit >> 4) : 0);
        }

        ByLowNibble = Twice(byLowNibble);
        Bitmap = Twice(bitmap);
        Inversion = hasAllOthers ? uint.MaxValue : 0;
        TestsRanges = !hasAllOthers && ranges.Length > 0;
        if (TestsRanges)
        {
            (FirstStart, FirstSpan) = (Broadcast(ranges[0]), Broadcast(ranges[1] - ranges[0]));
            (SecondStart, SecondSpan) = (Broadcast(ranges[^2]), Broadcast(ranges[^1] - ranges[^2]));
        }
    }

    private static Vector256<byte> Twice(ReadOnlySpan<byte> table) => Vector256.Create(Vector128.Create(table), Vector128.Create(table));

    private static Vector256<byte> Broadcast(int unit) => typeof(TUnit) == typeof(byte) ? Vector256.Create((byte)unit) : Vector256.Create((ushort)unit).AsByte();
}
#endif
