#if NET
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;

namespace TransducerGen.CompilerServices;

/// <summary>As a type argument, how many code units a <see cref="Lanes128{TCount}"/> holds: its size.</summary>
[StructLayout(LayoutKind.Sequential, Size = 8)]
internal readonly struct Eight;

/// <inheritdoc cref="Eight"/>
[StructLayout(LayoutKind.Sequential, Size = 16)]
internal readonly struct Sixteen;

/// <summary>16 code units, or 8 for a short input, with SSSE3 or on Arm64.</summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly struct Lanes128<TCount>(Vector128<byte> bytes) : ILanes<Lanes128<TCount>>
{
    private readonly Vector128<byte> _bytes = bytes;

    public Vector128<byte> Bytes => _bytes;

    public static int Count
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Unsafe.SizeOf<TCount>();
    }

    public static ulong All
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => (1ul << Unsafe.SizeOf<TCount>()) - 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128<TCount> operator &(Lanes128<TCount> left, Lanes128<TCount> right) => new(left._bytes & right._bytes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128<TCount> operator |(Lanes128<TCount> left, Lanes128<TCount> right) => new(left._bytes | right._bytes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128<TCount> LoadKeys<TUnit>(ref TUnit units, Lanes128<TCount> mask) => typeof(TUnit) == typeof(byte)
        ? new(LoadBytes(ref units) & mask._bytes)
        : Pack(Words(ref units, 0) & mask._bytes.AsUInt16(), Words(ref units, Count - 8) & mask._bytes.AsUInt16());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128<TCount> LoadPages(ref char units) => Pack(Pages(Words(ref units, 0)), Pages(Words(ref units, Count - 8)));

    /// <summary>The same for two groups of 8 that have been loaded.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128<TCount> PagesOf(Vector128<byte> low, Vector128<byte> high) =>
        Pack(Pages(low.AsUInt16()), Pages(high.AsUInt16()));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128<TCount> LoadDifferences<TUnit>(ref TUnit units, Lanes128<TCount> mask, Lanes128<TCount> key) =>
        typeof(TUnit) == typeof(byte)
            ? new((LoadBytes(ref units) & mask._bytes) ^ key._bytes)
            : Differences(Words(ref units, 0), Words(ref units, Count - 8), mask, key);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128<TCount> LoadCapped<TUnit>(ref TUnit units) => typeof(TUnit) == typeof(byte)
        ? new(LoadBytes(ref units))
        : Pack(Capped(Words(ref units, 0)), Capped(Words(ref units, Count - 8)));

    /// <summary>The keys of two groups of up to 8 units that have been loaded.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128<TCount> KeysOf<TUnit>(Vector128<byte> low, Vector128<byte> high, Vector128<byte> mask) =>
        typeof(TUnit) == typeof(byte)
            ? new(Vector128.Create(low.AsUInt64().ToScalar(), high.AsUInt64().ToScalar()).AsByte() & mask)
            : Pack((low & mask).AsUInt16(), (high & mask).AsUInt16());

    /// <summary>Each of 8 units that have been loaded, or 0xFF for a larger one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128<TCount> Capping(Vector128<ushort> units) => Pack(Capped(units), Capped(units));

    /// <summary>Two groups of 8, which may overlap.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128<TCount> LoadCapped(ref char low, ref char high) => Pack(Capped(Words(ref low, 0)), Capped(Words(ref high, 0)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128<TCount> InOrder<TUnit>(Lanes128<TCount> loaded) => loaded;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128<TCount> Table(Vector128<byte> entries) => new(entries);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128<TCount> Repeat(uint value) => new(Vector128.Create(value).AsByte());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128<TCount> HighNibbles(Lanes128<TCount> bytes) => new(bytes._bytes >>> 4);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128<TCount> LookUp(Lanes128<TCount> table, Lanes128<TCount> indexes) =>
        new(Ssse3.IsSupported
            ? Ssse3.Shuffle(table._bytes, indexes._bytes)
            : AdvSimd.Arm64.VectorTableLookup(table._bytes, indexes._bytes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128<TCount> LookUpAscii(Lanes128<TCount> table, Lanes128<TCount> bytes) =>
        LookUp(table, Ssse3.IsSupported ? bytes : bytes & Repeat(0x8F8F8F8F));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Zeros(Lanes128<TCount> bytes) =>
        Vector128.Equals(bytes._bytes, Vector128<byte>.Zero).ExtractMostSignificantBits() & All;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong HighBits(Lanes128<TCount> bytes) => bytes._bytes.ExtractMostSignificantBits() & All;

    /// <summary>The bits that any of its bytes has.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Union()
    {
        var bits = _bytes.AsUInt64().ToScalar() | _bytes.AsUInt64().GetElement(1);
        bits |= bits >> 32;
        bits |= bits >> 16;
        return (byte)(bits | (bits >> 8));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<byte> LoadBytes<TUnit>(ref TUnit units) => typeof(TCount) == typeof(Eight)
        ? Vector128.CreateScalar(Unsafe.ReadUnaligned<ulong>(ref Unsafe.As<TUnit, byte>(ref units))).AsByte()
        : Vector128.LoadUnsafe(ref Unsafe.As<TUnit, byte>(ref units));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<ushort> Words<TUnit>(ref TUnit units, int index) =>
        Vector128.LoadUnsafe(ref Unsafe.As<TUnit, ushort>(ref units), (nuint)index);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<ushort> Capped(Vector128<ushort> words) => Vector128.Min(words, Vector128.Create((ushort)0xFF));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<ushort> Pages(Vector128<ushort> words) => Vector128.Min(words, (words >>> 9) | Vector128.Create((ushort)0x80));

    // Narrowing with a sign never gives 0 for another number.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes128<TCount> Differences(Vector128<ushort> low, Vector128<ushort> high, Lanes128<TCount> mask, Lanes128<TCount> key)
    {
        var first = ((low.AsByte() & mask._bytes) ^ key._bytes).AsInt16();
        var second = ((high.AsByte() & mask._bytes) ^ key._bytes).AsInt16();
        return new(Sse2.IsSupported
            ? Sse2.PackSignedSaturate(first, second).AsByte()
            : AdvSimd.ExtractNarrowingSaturateUpper(AdvSimd.ExtractNarrowingSaturateLower(first), second).AsByte());
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes128<TCount> Pack(Vector128<ushort> low, Vector128<ushort> high) => new(Sse2.IsSupported
        ? Sse2.PackUnsignedSaturate(low.AsInt16(), high.AsInt16())
        : AdvSimd.ExtractNarrowingSaturateUnsignedUpper(AdvSimd.ExtractNarrowingSaturateUnsignedLower(low.AsInt16()), high.AsInt16()));
}
#endif
