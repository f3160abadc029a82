#if NET
using System.Runtime.Intrinsics;
#endif

namespace TransducerGen.CompilerServices;

/// <summary>A literal above ASCII, whose length differs between the encodings. It is compared several characters at a time.</summary>
/// <param name="spellings">
/// Of one length, with no surrogates. At each place, the character of any of them matches; that is how case is ignored.
/// </param>
public sealed class Phrase(params string[] spellings)
{
    private readonly string _first = spellings[0];
    private byte[]? _firstAsUtf8;

    /// <summary>The offset after the phrase if it stands at <paramref name="at"/>, and else -1.</summary>
    public int Past<TUnit>(ref TUnit input, int at, int length, ref Matches matches)
        where TUnit : unmanaged
    {
        if (SurelyLength(ref Units.Add(ref input, at), length - at) is > 0 and var known)
        {
            return at + known;
        }

        for (var index = 0; index < _first.Length; index++)
        {
            if (matches.EndsAt(at, length) || !HasAt(index, matches.Decode(ref input, at, length, out var width)))
            {
                return -1;
            }

            at += width;
        }

        return at;
    }

    // The quick test knows only the first spellings, so 0 proves nothing.
    private unsafe int SurelyLength<TUnit>(ref TUnit text, int available)
        where TUnit : unmanaged
    {
#if NET
        if (typeof(TUnit) == typeof(byte))
        {
            var utf8 = _firstAsUtf8 ??= Units.Encode<byte>(_first);
            return MemoryMarshal.CreateSpan(ref Units.Bytes(ref text, 0), available).StartsWith(utf8) ? utf8.Length : 0;
        }

        if (available < _first.Length || _first.Length < 4)
        {
            return 0;
        }

        var second = spellings[Math.Min(1, spellings.Length - 1)];
        for (var next = 0; next < _first.Length; next += 4)
        {
            var index = Math.Min(next, _first.Length - 4);
            var units = Four(ref text, index);
            var same = Vector128.Equals(units, Four(ref Units.First(_first), index)) | Vector128.Equals(units, Four(ref Units.First(second), index));
            if (same != Vector128<ushort>.AllBitsSet)
            {
                return 0;
            }
        }

        return _first.Length;

        static Vector128<ushort> Four<T>(ref T units, int index) =>
            Vector128.CreateScalar(Unsafe.ReadUnaligned<ulong>(ref Units.Bytes(ref units, index))).AsUInt16();
#else
        fixed (TUnit* first = &text)
        {
            var bytes = typeof(TUnit) == typeof(byte) ? _firstAsUtf8 ??= Units.Encode<byte>(_first) : MemoryMarshal.AsBytes(_first.AsSpan());
            var units = MemoryMarshal.Cast<byte, TUnit>(bytes).Length;
            return units <= available && new ReadOnlySpan<byte>(first, bytes.Length).SequenceEqual(bytes) ? units : 0;
        }
#endif
    }

    private bool HasAt(int index, int character)
    {
        foreach (var spelling in spellings)
        {
            if (spelling[index] == character)
            {
                return true;
            }
        }

        return false;
    }
}
