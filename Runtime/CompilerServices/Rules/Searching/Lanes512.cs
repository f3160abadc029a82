#if NET
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace TransducerGen.CompilerServices;

/// <summary>64 code units, with AVX-512.</summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly struct Lanes512(Vector512<byte> bytes) : ILanes<Lanes512>
{
    private readonly Vector512<byte> _bytes = bytes;

    public static int Count => 64;

    public static ulong All => ulong.MaxValue;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 operator &(Lanes512 left, Lanes512 right) => new(left._bytes & right._bytes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 operator |(Lanes512 left, Lanes512 right) => new(left._bytes | right._bytes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 LoadKeys<TUnit>(ref TUnit units, Lanes512 mask) => typeof(TUnit) == typeof(byte)
        ? new(Vector512.LoadUnsafe(ref Unsafe.As<TUnit, byte>(ref units)) & mask._bytes)
        : Pack(Words(ref units, 0) & mask._bytes.AsUInt16(), Words(ref units, 32) & mask._bytes.AsUInt16());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 LoadPages(ref char units) => Pack(Pages(Words(ref units, 0)), Pages(Words(ref units, 32)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 LoadDifferences<TUnit>(ref TUnit units, Lanes512 mask, Lanes512 key) =>
        typeof(TUnit) == typeof(byte)
            ? new((Vector512.LoadUnsafe(ref Unsafe.As<TUnit, byte>(ref units)) & mask._bytes) ^ key._bytes)
            : Differences(Words(ref units, 0), Words(ref units, 32), mask, key);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 LoadCapped<TUnit>(ref TUnit units) => typeof(TUnit) == typeof(byte)
        ? new(Vector512.LoadUnsafe(ref Unsafe.As<TUnit, byte>(ref units)))
        : Pack(
            Avx512BW.Min(Vector512.Create((ushort)0xFF), Words(ref units, 0)),
            Avx512BW.Min(Vector512.Create((ushort)0xFF), Words(ref units, 32)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 InOrder<TUnit>(Lanes512 loaded) =>
        typeof(TUnit) == typeof(byte)
            ? loaded
            : new(Avx512F.PermuteVar8x64(loaded._bytes.AsInt64(), Vector512.Create(0L, 2, 4, 6, 1, 3, 5, 7)).AsByte());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 Table(Vector128<byte> entries) =>
        new(Vector512.Create(Vector256.Create(entries, entries), Vector256.Create(entries, entries)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 Repeat(uint value) => new(Vector512.Create(value).AsByte());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 HighNibbles(Lanes512 bytes) => new(bytes._bytes >>> 4);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 LookUp(Lanes512 table, Lanes512 indexes) => new(Avx512BW.Shuffle(table._bytes, indexes._bytes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 LookUpAscii(Lanes512 table, Lanes512 bytes) => LookUp(table, bytes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Zeros(Lanes512 bytes) => Vector512.Equals(bytes._bytes, Vector512<byte>.Zero).ExtractMostSignificantBits();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong HighBits(Lanes512 bytes) => bytes._bytes.ExtractMostSignificantBits();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<ushort> Words<TUnit>(ref TUnit units, nuint index) =>
        Vector512.LoadUnsafe(ref Unsafe.As<TUnit, ushort>(ref units), index);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<ushort> Pages(Vector512<ushort> words) => Vector512.Min(words, (words >>> 9) | Vector512.Create((ushort)0x80));

    // Narrowing with a sign never gives 0 for another number.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes512 Differences(Vector512<ushort> low, Vector512<ushort> high, Lanes512 mask, Lanes512 key)
    {
        var first = ((low.AsByte() & mask._bytes) ^ key._bytes).AsInt16();
        var second = ((high.AsByte() & mask._bytes) ^ key._bytes).AsInt16();
        return new(Avx512BW.PackSignedSaturate(first, second).AsByte());
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes512 Pack(Vector512<ushort> low, Vector512<ushort> high) =>
        new(Avx512BW.PackUnsignedSaturate(low.AsInt16(), high.AsInt16()));
}
#endif
