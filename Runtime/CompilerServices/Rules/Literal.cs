namespace TransducerGen.CompilerServices;

/// <summary>Compares several ASCII characters at once. They are constants, so the JIT leaves one load and one comparison.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Literal
{
    /// <summary>Whether two characters stand at an offset.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Is<TUnit>(ref TUnit input, int at, int a, int b) => Two(ref input, at) == (uint)Pack<TUnit>(a, b, 0, 0);

    /// <summary>Whether four characters stand at an offset.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Is<TUnit>(ref TUnit input, int at, int a, int b, int c, int d) => Four(ref input, at) == Pack<TUnit>(a, b, c, d);

    /// <summary>Whether two characters stand at an offset. Letters are given in lower case, and match either case.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsInAnyCase<TUnit>(ref TUnit input, int at, int a, int b) =>
        (Two(ref input, at) | (uint)CaseBits<TUnit>(Pack<TUnit>(a, b, 0, 0))) == (uint)Pack<TUnit>(a, b, 0, 0);

    /// <summary>Whether four characters stand at an offset. Letters are given in lower case, and match either case.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsInAnyCase<TUnit>(ref TUnit input, int at, int a, int b, int c, int d) =>
        (Four(ref input, at) | CaseBits<TUnit>(Pack<TUnit>(a, b, c, d))) == Pack<TUnit>(a, b, c, d);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Pack<TUnit>(int a, int b, int c, int d) => typeof(TUnit) == typeof(byte)
        ? (uint)(a | (b << 8) | (c << 16) | (d << 24))
        : (uint)(a | (b << 16)) | ((ulong)(uint)(c | (d << 16)) << 32);

    // 0x20 in each unit from 'a' to 'z'. The first sum carries into 0x80 from 'a' on, and the second after 'z'.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong CaseBits<TUnit>(ulong units) => typeof(TUnit) == typeof(byte)
        ? ((units + 0x1F1F1F1F) & ~(units + 0x05050505) & 0x80808080) >> 2
        : ((units + 0x001F001F001F001F) & ~(units + 0x0005000500050005) & 0x0080008000800080) >> 2;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Two<TUnit>(ref TUnit input, int at) =>
        !BitConverter.IsLittleEndian ? (uint)Pack<TUnit>(Units.At(ref input, at), Units.At(ref input, at + 1), 0, 0)
        : typeof(TUnit) == typeof(byte) ? Unsafe.ReadUnaligned<ushort>(ref Units.Bytes(ref input, at))
        : Unsafe.ReadUnaligned<uint>(ref Units.Bytes(ref input, at));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Four<TUnit>(ref TUnit input, int at) =>
        !BitConverter.IsLittleEndian ? Two(ref input, at) | ((ulong)Two(ref input, at + 2) << (16 * Unsafe.SizeOf<TUnit>()))
        : typeof(TUnit) == typeof(byte) ? Unsafe.ReadUnaligned<uint>(ref Units.Bytes(ref input, at))
        : Unsafe.ReadUnaligned<ulong>(ref Units.Bytes(ref input, at));
}
