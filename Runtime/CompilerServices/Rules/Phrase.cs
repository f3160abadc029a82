#if NET
using System.Runtime.Intrinsics;
#endif

namespace TransducerGen.CompilerServices;

/// <summary>A literal in both encodings, which is compared and sought several characters at a time.</summary>
/// <param name="spellings">
/// Of one length, with no surrogates. At each place, the character of any of them matches; that is how case is ignored.
/// </param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Phrase(params string[] spellings)
{
    private readonly string _first = spellings[0];
    private byte[]? _firstAsUtf8;

    private ReadOnlySpan<byte> Utf8 => _firstAsUtf8 ??= Units.Encode<byte>(_first);

    /// <summary>The offset after the phrase if it stands at <paramref name="at"/>, and else -1.</summary>
    public int Past<TUnit>(ref TUnit input, int at, int length, ref Matches matches)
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

    /// <summary>The first offset from <paramref name="at"/> on where the first spelling stands, or -1.</summary>
    public int First<TUnit>(ref TUnit input, int at, int length, ref Matches matches)
    {
        var found = Seek(ref Units.Add(ref input, at), length - at, last: false);
        matches.Fuel -= (found < 0 ? length - at : found) >> Matches.UnitsPerStepLog;
        return found < 0 && matches.EndsAt(length, length) ? -1 : at + found;
    }

    /// <summary>
    /// The last offset from <paramref name="floor"/> to before <paramref name="end"/> where the first spelling stands, or -1.
    /// </summary>
    public int Last<TUnit>(ref TUnit input, int floor, int end, int length, ref Matches matches)
    {
        var rest = (typeof(TUnit) == typeof(byte) ? Utf8.Length : _first.Length) - 1;
        var limit = matches.EndsWithin(rest, end, length) ? length : end + rest;
        var found = Seek(ref Units.Add(ref input, floor), limit - floor, last: true);
        matches.Fuel -= (end - floor - found) >> Matches.UnitsPerStepLog;
        return found < 0 ? -1 : floor + found;
    }

    private unsafe int Seek<TUnit>(ref TUnit text, int length, bool last)
    {
        fixed (byte* first = &Units.Bytes(ref text, 0))
        {
            return typeof(TUnit) == typeof(byte) ? Seek(new(first, length), Utf8) : Seek(new(first, length), _first.AsSpan());
        }

        int Seek<T>(ReadOnlySpan<T> units, ReadOnlySpan<T> sought)
            where T : IEquatable<T> => last ? units.LastIndexOf(sought) : units.IndexOf(sought);
    }

    // The quick test knows only the first spellings, so 0 proves nothing.
    private unsafe int SurelyLength<TUnit>(ref TUnit text, int available)
    {
#if NET
        if (typeof(TUnit) == typeof(char))
        {
            return available >= _first.Length && _first.Length >= 4 && StandsInFours(ref text) ? _first.Length : 0;
        }
#endif
        fixed (byte* first = &Units.Bytes(ref text, 0))
        {
            var bytes = typeof(TUnit) == typeof(byte) ? Utf8 : MemoryMarshal.AsBytes(_first.AsSpan());
            var units = bytes.Length / Unsafe.SizeOf<TUnit>();
            return units <= available && new ReadOnlySpan<byte>(first, bytes.Length).SequenceEqual(bytes) ? units : 0;
        }
    }
#if NET

    private bool StandsInFours<TUnit>(ref TUnit text)
    {
        var second = spellings[Math.Min(1, spellings.Length - 1)];
        for (var next = 0; next < _first.Length; next += 4)
        {
            var index = Math.Min(next, _first.Length - 4);
            var units = Four(ref text, index);
            var same = Vector128.Equals(units, Four(ref Units.First(_first), index))
                | Vector128.Equals(units, Four(ref Units.First(second), index));
            if (same != Vector128<ushort>.AllBitsSet)
            {
                return false;
            }
        }

        return true;

        static Vector128<ushort> Four<T>(ref T units, int index) =>
            Vector128.CreateScalar(Unsafe.ReadUnaligned<ulong>(ref Units.Bytes(ref units, index))).AsUInt16();
    }
#endif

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
