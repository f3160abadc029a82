#if NET
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace TransducerGen.CompilerServices;

/// <summary>32 code units, with AVX2.</summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly struct Lanes256(Vector256<byte> bytes) : ILanes<Lanes256>
{
    private readonly Vector256<byte> _bytes = bytes;

    public static int Count => 32;

    public static ulong All => uint.MaxValue;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256 operator &(Lanes256 left, Lanes256 right) => new(left._bytes & right._bytes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256 operator |(Lanes256 left, Lanes256 right) => new(left._bytes | right._bytes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256 LoadKeys<TUnit>(ref TUnit units, Lanes256 mask) => typeof(TUnit) == typeof(byte)
        ? new(Vector256.LoadUnsafe(ref Unsafe.As<TUnit, byte>(ref units)) & mask._bytes)
        : Pack(Words(ref units, 0) & mask._bytes.AsUInt16(), Words(ref units, 16) & mask._bytes.AsUInt16());

    /// <summary>The keys of two groups of 16, which may overlap.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256 LoadKeys(ref char low, ref char high, Lanes256 mask) =>
        Pack(Words(ref low, 0) & mask._bytes.AsUInt16(), Words(ref high, 0) & mask._bytes.AsUInt16());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256 LoadPages(ref char units) => Pack(Pages(Words(ref units, 0)), Pages(Words(ref units, 16)));

    /// <summary>The same for two groups of 16, which may overlap.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256 LoadPages(ref char low, ref char high) => Pack(Pages(Words(ref low, 0)), Pages(Words(ref high, 0)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256 LoadDifferences<TUnit>(ref TUnit units, Lanes256 mask, Lanes256 key) =>
        typeof(TUnit) == typeof(byte)
            ? new((Vector256.LoadUnsafe(ref Unsafe.As<TUnit, byte>(ref units)) & mask._bytes) ^ key._bytes)
            : Differences(Words(ref units, 0), Words(ref units, 16), mask, key);

    /// <summary>The same for two groups of 16, which may overlap.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256 LoadDifferences(ref char low, ref char high, Lanes256 mask, Lanes256 key) =>
        Differences(Words(ref low, 0), Words(ref high, 0), mask, key);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256 LoadCapped<TUnit>(ref TUnit units) => typeof(TUnit) == typeof(byte)
        ? new(Vector256.LoadUnsafe(ref Unsafe.As<TUnit, byte>(ref units)))
        : Pack(
            Avx2.Min(Vector256.Create((ushort)0xFF), Words(ref units, 0)),
            Avx2.Min(Vector256.Create((ushort)0xFF), Words(ref units, 16)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256 InOrder<TUnit>(Lanes256 loaded) =>
        typeof(TUnit) == typeof(byte) ? loaded : new(Avx2.Permute4x64(loaded._bytes.AsUInt64(), 0b11_01_10_00).AsByte());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256 Table(Vector128<byte> entries) => new(Vector256.Create(entries, entries));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256 Repeat(uint value) => new(Vector256.Create(value).AsByte());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256 HighNibbles(Lanes256 bytes) => new(bytes._bytes >>> 4);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256 LookUp(Lanes256 table, Lanes256 indexes) => new(Avx2.Shuffle(table._bytes, indexes._bytes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256 LookUpAscii(Lanes256 table, Lanes256 bytes) => LookUp(table, bytes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Zeros(Lanes256 bytes) => Vector256.Equals(bytes._bytes, Vector256<byte>.Zero).ExtractMostSignificantBits();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong HighBits(Lanes256 bytes) => bytes._bytes.ExtractMostSignificantBits();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<ushort> Words<TUnit>(ref TUnit units, nuint index) =>
        Vector256.LoadUnsafe(ref Unsafe.As<TUnit, ushort>(ref units), index);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<ushort> Pages(Vector256<ushort> words) => Vector256.Min(words, (words >>> 9) | Vector256.Create((ushort)0x80));

    // Narrowing with a sign never gives 0 for another number.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes256 Differences(Vector256<ushort> low, Vector256<ushort> high, Lanes256 mask, Lanes256 key)
    {
        var first = ((low.AsByte() & mask._bytes) ^ key._bytes).AsInt16();
        var second = ((high.AsByte() & mask._bytes) ^ key._bytes).AsInt16();
        return new(Avx2.PackSignedSaturate(first, second).AsByte());
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes256 Pack(Vector256<ushort> low, Vector256<ushort> high) =>
        new(Avx2.PackUnsignedSaturate(low.AsInt16(), high.AsInt16()));
}
#endif
