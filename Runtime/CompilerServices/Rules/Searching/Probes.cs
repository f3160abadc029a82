#if NET
using System.Numerics;
#endif

namespace TransducerGen.CompilerServices;

/// <summary>Searches for the places where up to three probes pass. It errs only by reporting too many.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract partial class Probes
{
    // So many code units are checked for surrogates at a time. They are still in the cache when they are probed.
    private const int Window = 4096;

    private ProbeRow _utf16;
    private ProbeRow _utf8;

    private protected Probes()
    {
    }

    private protected int MinLength { get; private set; }

    /// <summary>Prepares a search.</summary>
    /// <param name="minLength">How many code units must follow a place, at least.</param>
    /// <param name="utf16">One to three of one kind, in the order of their offsets.</param>
    /// <param name="utf8">As many, with keys or with buckets as those are, but no pages; null if they are the same.</param>
    public static Probes For(int minLength, Probe[] utf16, Probe[]? utf8 = null)
    {
        var probes = utf16[0].Buckets is null ? Of<WithKeys>(utf16.Length)
            : utf16[0].GoesByPages ? Of<WithPages>(utf16.Length)
            : Of<WithBuckets>(utf16.Length);
        probes._utf16 = new(utf16, isUtf8: false);
        probes._utf8 = new(utf8 ?? utf16, isUtf8: true);
        probes.MinLength = minLength;
        return probes;
    }

    /// <summary>
    /// The first such place from <paramref name="from"/> on, or else one past the end. A probe that looks outside the text passes.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Next<TUnit>(ref TUnit input, int from, int length, ref Matches matches)
    {
        if ((uint)(from - matches.Block) < (uint)matches.BlockLength)
        {
#if NET
            // The next candidate mostly lies past the last attempt. A branch on that lets this attempt begin before that one has ended.
            var later = matches.Candidates;
            var next = matches.Block + BitOperations.TrailingZeroCount(later);
            if (next < from)
            {
                later &= ulong.MaxValue << (from - matches.Block);
                next = matches.Block + BitOperations.TrailingZeroCount(later);
            }

            if (later != 0)
            {
                matches.Candidates = later & (later - 1);
                return next;
            }
#endif

            from = matches.Block + matches.BlockLength;
        }
        return typeof(TUnit) == typeof(char)
            ? Scan(ref Unsafe.As<TUnit, char>(ref input), from, length, ref matches)
            : Scan(ref Unsafe.As<TUnit, byte>(ref input), from, length, ref matches);
    }

    /// <summary>
    /// As <see cref="Next"/>, for UTF-16 and probes that count characters. Where a surrogate could shift them, every place passes.
    /// </summary>
    /// <remarks>
    /// The caller keeps <paramref name="singleUnitsEnd"/>, at first 0, up to which the text is known to have no surrogate.
    /// </remarks>
    public int NextFar<TUnit>(ref TUnit input, int from, int length, ref int singleUnitsEnd, ref Matches matches)
    {
        while (from < length)
        {
            if (singleUnitsEnd < length && singleUnitsEnd - from < MinLength)
            {
                singleUnitsEnd = FirstSurrogate(ref Unsafe.As<TUnit, char>(ref input), Math.Max(from, singleUnitsEnd), length);
                if (singleUnitsEnd < length && singleUnitsEnd - from < MinLength)
                {
                    break;
                }
            }

            var found = Next(ref input, from, singleUnitsEnd, ref matches);
            if (found < singleUnitsEnd || singleUnitsEnd == length)
            {
                return found;
            }

            from = singleUnitsEnd - MinLength + 1;
        }

        return from;
    }

    /// <returns>Its offset, or the end of a window that has none.</returns>
    [MethodImpl(Compilation.HotLoop)]
    private static int FirstSurrogate(ref char input, int at, int length)
    {
        var end = at + Math.Min(Window, length - at);
#if NET

        // Not IndexOfAnyInRange, which boxes its bounds until it is optimized.
        ref var units = ref Unsafe.As<char, ushort>(ref input);
        while (Vector.IsHardwareAccelerated && end - at >= Vector<ushort>.Count
            && !Vector.EqualsAny(Vector.LoadUnsafe(ref units, (nuint)at) & new Vector<ushort>(0xF800), new Vector<ushort>(0xD800)))
        {
            at += Vector<ushort>.Count;
        }
#endif

        while (at < end && !char.IsSurrogate(Units.Add(ref input, at)))
        {
            at++;
        }

        return at;
    }

    private static Probes Of<TKind>(int count)
        where TKind : struct => count switch
        {
            1 => new ProbeScan<TKind, OneProbe>(),
            2 => new ProbeScan<TKind, TwoProbes>(),
            _ => new ProbeScan<TKind, ThreeProbes>(),
        };

    private protected abstract int Scan(ref char input, int from, int length, ref Matches matches);

    private protected abstract int Scan(ref byte input, int from, int length, ref Matches matches);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private protected ref ProbeRow RowFor<TUnit>() => ref typeof(TUnit) == typeof(char) ? ref _utf16 : ref _utf8;

    /// <summary>The last place that may have room for a match.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private protected int LastPlace(int length, ref Matches matches) => matches.MoreInput ? length - 1 : length - MinLength;
}
