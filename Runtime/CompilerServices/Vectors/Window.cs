#if NET
using System.Numerics;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
#endif

namespace TransducerGen.CompilerServices;

/// <summary>
/// The 64 code units that a scan loaded last, narrowed to bytes. The next scan tests them for its own stops
/// without waiting to learn where it starts, and a short field then costs one shift. The default value holds none.
/// </summary>
/// <remarks>
/// The stops are given as <see cref="FewStops"/> describes, and with a number for their <c>set</c>.
/// A method tries what is held only if it is told to <c>reuse</c> it: a window that starts with each record ends in the same field
/// each time, which the processor foresees.
/// </remarks>
[EditorBrowsable(EditorBrowsableState.Never)]
[System.Diagnostics.CodeAnalysis.SuppressMessage("Performance", "CA1822", Justification = "Only .NET Standard keeps no state.")]
public struct Window
{
#if NET
    private Vector256<byte> _first;
    private Vector256<byte> _second;

    // The offset after the units; 0 if there are none. Those past the end of the input are 0, which is no stop.
    private int _end;

    // The scan that loaded them found these stops, which serve any other scan for the same set.
    private int _set;
    private ulong _stops;
#endif

    /// <summary>The length of the run that starts at <paramref name="position"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Skip<TUnit>(ref TUnit input, int position, int length, ulong low, ulong high, int set, bool reuse)
    {
        var start = position;
#if NET
        if (Avx2.IsSupported)
        {
            if (reuse && (uint)(_end - 1 - position) < Masks.Window)
            {
                // A shift takes its count modulo 64.
                if (Held(low, high, set) >> (position - _end) is not 0 and var ahead)
                {
                    return BitOperations.TrailingZeroCount(ahead);
                }

                start = _end;
            }

            for (; ; start = _end)
            {
                ulong stops;
                if (length - start >= Masks.Window)
                {
                    stops = Load(ref input, start, low, high, set);
                }
                else if (length - start > 0 && length >= FewStops.LeastForVectors)
                {
                    _first = FewStops.NarrowedRest(ref input, start, length);
                    _second = length - start > 32 ? FewStops.NarrowedRest(ref input, start + 32, length) : default;
                    _end = start + Masks.Window;
                    _set = set;
                    stops = _stops = FewStops.Among(_first, _second, low, high);
                }
                else
                {
                    break;
                }

                if (stops != 0)
                {
                    return start - position + BitOperations.TrailingZeroCount(stops);
                }
            }
        }
#endif

        return length - start <= 0 ? length - position : FewStops.Skip(ref Units.Add(ref input, position), length - position, low, high);
    }

    /// <summary>Copies that run, or as many whole characters of it as fit, and returns their length. It may write beyond them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Copy<TUnit>(
        ref TUnit input, int position, int length, ref TUnit output, int written, int capacity, ulong low, ulong high, int set, bool reuse)
    {
        ref var from = ref Units.Add(ref input, position);
        ref var to = ref Units.Add(ref output, written);
#if NET
        if (Avx2.IsSupported && length - position >= Masks.Window && capacity - written >= Masks.Window)
        {
            ulong ahead;
            if (!reuse || (uint)(_end - 1 - position) >= Masks.Window || (ahead = Held(low, high, set) >> (position - _end)) == 0)
            {
                ahead = Load(ref input, position, low, high, set);
            }

            if ((uint)ahead != 0)
            {
                CompilerServices.Copy.Fixed(ref from, ref to, 32);
                return BitOperations.TrailingZeroCount(ahead);
            }
        }
        else if (Avx2.IsSupported && reuse && (uint)(_end - 1 - position) < Masks.Window
            && Held(low, high, set) >> (position - _end) is not 0 and var stops && length - position <= capacity - written)
        {
            CompilerServices.Copy.Exactly(ref from, ref to, BitOperations.TrailingZeroCount(stops));
            return BitOperations.TrailingZeroCount(stops);
        }
#endif

        return FewStops.Copy(ref from, length - position, ref to, capacity - written, low, high);
    }

#if NET
    // It tests its locals, since the JIT may keep the fields in memory, and the scan waits for this result.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong Load<TUnit>(ref TUnit input, int start, ulong low, ulong high, int set)
    {
        ref var units = ref Units.Add(ref input, start);
        Masks.Prefetch(ref units, Masks.PrefetchDistance);
        var first = FewStops.Narrowed(ref units);
        var second = FewStops.Narrowed(ref Unsafe.Add(ref units, 32));
        _first = first;
        _second = second;
        _end = start + Masks.Window;
        _set = set;
        return _stops = FewStops.Among(first, second, low, high);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly ulong Held(ulong low, ulong high, int set) => set == _set ? _stops : FewStops.Among(_first, _second, low, high);
#endif
}
