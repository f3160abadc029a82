#if NET
using System.Numerics;
using System.Runtime.Intrinsics.X86;
#endif

namespace TransducerGen.CompilerServices;

/// <summary>
/// Where the stops of one set are among 64 code units, kept in a machine register. Short fields in a row then share one test,
/// and each costs a shift. The default value knows of none.
/// </summary>
/// <remarks>
/// The stops are given as <see cref="FewStops"/> describes. A method tries what is known only if it is told to <c>reuse</c> it,
/// as a try that often fails costs more than it saves.
/// </remarks>
[EditorBrowsable(EditorBrowsableState.Never)]
[System.Diagnostics.CodeAnalysis.SuppressMessage("Performance", "CA1822", Justification = "Only .NET Standard keeps no state.")]
public struct Window
{
#if NET
    private ulong _stops;
    private int _start;
#endif

    /// <summary>The length of the run that starts at <paramref name="position"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Skip<TUnit>(ref TUnit input, int position, int length, ulong low, ulong high, bool reuse)
    {
#if NET
        if (reuse && (uint)(position - _start) < Masks.Window && _stops >> (position - _start) is not 0 and var ahead)
        {
            return BitOperations.TrailingZeroCount(ahead);
        }

        for (_start = position; ; _start += Masks.Window)
        {
            if ((_stops = Test(ref Units.Add(ref input, _start), length - _start, low, high)) != 0)
            {
                return _start - position + BitOperations.TrailingZeroCount(_stops);
            }
        }
#else
        return FewStops.Skip(ref Units.Add(ref input, position), length - position, low, high);
#endif
    }

    /// <summary>Copies that run, or as many whole characters of it as fit, and returns their length. It may write beyond them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Copy<TUnit>(
        ref TUnit input, int position, int length, ref TUnit output, int written, int capacity, ulong low, ulong high, bool reuse)
    {
        ulong ahead = 0;
#if NET
        if (!reuse || (uint)(position - _start) >= Masks.Window || (ahead = _stops >> (position - _start)) == 0)
        {
            ahead = _stops = Test(ref Units.Add(ref input, position), length - position, low, high);
            _start = position;
        }

        if ((uint)ahead != 0 && length - position >= 32 && capacity - written >= 32)
        {
            CompilerServices.Copy.Fixed(ref Units.Add(ref input, position), ref Units.Add(ref output, written), 32);
            return BitOperations.TrailingZeroCount(ahead);
        }
#endif
        ref var to = ref Units.Add(ref output, written);
        return FewStops.Copy(ref Units.Add(ref input, position), length - position, ref to, capacity - written, low, high, ahead);
    }

#if NET
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Test<TUnit>(ref TUnit units, int length, ulong low, ulong high) =>
        Avx2.IsSupported && length >= Masks.Window ? FewStops.OfWindow(ref units, low, high) : FewStops.Of(ref units, length, low, high);
#endif
}
