#if NET
using System.Numerics;
#endif

namespace TransducerGen.CompilerServices;

/// <summary>
/// Measures a run of code units up to the first member of a set, with no <see cref="Marks"/>. This suits runs that are long or rare.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static partial class Runs
{
    /// <summary>The length of the run that starts at <paramref name="position"/>, at most <paramref name="limit"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Skip<TUnit>(ref TUnit input, int position, int limit, UnitSet<TUnit> stops) =>
        Forward<TUnit, No>(ref Units.Add(ref input, position), ref input, limit, stops);

    /// <summary>Copies that run, or as many whole characters of it as fit, and returns their length. It may write beyond them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Copy<TUnit>(
        ref TUnit input, int position, int length, ref TUnit output, int written, int capacity, UnitSet<TUnit> stops)
    {
        var run = Forward<TUnit, Yes>(
            ref Units.Add(ref input, position), ref Units.Add(ref output, written), Math.Min(length - position, capacity - written), stops);
        return run < capacity - written ? run : Character.WholeLength(ref Units.Add(ref input, position), run, length - position);
    }

    /// <summary>The length of the run that goes left from <paramref name="position"/>, at most <paramref name="limit"/>.</summary>
    [MethodImpl(Compilation.HotLoop)]
    public static int SkipLeft<TUnit>(ref TUnit input, int position, int limit, UnitSet<TUnit> stops)
    {
        ref var first = ref Units.Add(ref input, position + 1 - limit);
        var left = limit;
#if NET
        for (; Masks.IsAccelerated && left >= Masks.Window; left -= Masks.Window)
        {
            if (Masks.OfWindow(ref Units.Add(ref first, left - Masks.Window), in stops.Tables) is not 0 and var mask)
            {
                return limit - left + BitOperations.LeadingZeroCount(mask);
            }
        }
#endif
        while (left > 0 && !stops.Holds(Units.At(ref first, left - 1)))
        {
            left--;
        }

        return limit - left;
    }

    /// <summary>As <see cref="Skip"/>, one unit at a time: in a short text, a word ends before a call would have paid off.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int SkipWord<TUnit>(ref TUnit input, int position, int length, UnitSet<TUnit> stops)
    {
        var end = position;
        while (end < length && !stops.Holds(Units.At(ref input, end)))
        {
            end++;
        }

        return end - position;
    }

    /// <summary>The same, copying. There must be room for the rest of the input.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int CopyWord<TUnit>(ref TUnit input, int position, int length, ref TUnit output, int written, UnitSet<TUnit> stops)
    {
        ref var from = ref Units.Add(ref input, position);
        ref var to = ref Units.Add(ref output, written);
        nint run = 0, limit = length - position;
        for (int unit; run < limit && !stops.Holds(unit = Units.At(ref Unsafe.Add(ref from, run), 0)); run++)
        {
            Put.Unit(ref Unsafe.Add(ref to, run), 0, unit);
        }

        return (int)run;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Forward<TUnit, TCopies>(ref TUnit from, ref TUnit to, int length, UnitSet<TUnit> stops) =>
#if NET
        Masks.IsAccelerated && length >= Masks.Window ? ByWindows<TUnit, TCopies>(ref from, ref to, length, stops) :
#endif
        ByEights<TUnit, TCopies>(ref from, ref to, length, stops, 0);

#if NET
    [MethodImpl(Compilation.HotLoop)]
    private static int ByWindows<TUnit, TCopies>(ref TUnit from, ref TUnit to, int length, UnitSet<TUnit> stops)
    {
        var run = 0;
        for (; length - run >= Masks.Window; run += Masks.Window)
        {
            var mask = Masks.OfWindow(ref Units.Add(ref from, run), in stops.Tables);
            Masks.Prefetch(ref Units.Add(ref from, run), Masks.PrefetchDistance);
            if (typeof(TCopies) == typeof(Yes))
            {
                CompilerServices.Copy.Fixed(ref Units.Add(ref from, run), ref Units.Add(ref to, run), Masks.Window);
            }

            if (mask != 0)
            {
                return run + BitOperations.TrailingZeroCount(mask);
            }
        }

        return ByEights<TUnit, TCopies>(ref from, ref to, length, stops, run);
    }
#endif

    // The last groups overlap what came before, where there was no stop.
    [MethodImpl(Compilation.HotLoop)]
    internal static int ByEights<TUnit, TCopies>(ref TUnit from, ref TUnit to, int length, UnitSet<TUnit> stops, int run)
    {
#if NET
        for (var last = length - 8; Masks.IsAccelerated && last >= 0 && run < length;)
        {
            int first = Math.Min(run, last), second = Math.Min(run + 8, last);
            var mask = Block128.Members(ref Units.Add(ref from, first), ref Units.Add(ref from, second), in stops.Tables);
            if (typeof(TCopies) == typeof(Yes))
            {
                CompilerServices.Copy.Fixed(ref Units.Add(ref from, first), ref Units.Add(ref to, first), 8);
                CompilerServices.Copy.Fixed(ref Units.Add(ref from, second), ref Units.Add(ref to, second), 8);
            }

            if (mask != 0)
            {
                return first + BitOperations.TrailingZeroCount((mask & 0xFF) | (mask >> 8 << (second - first)));
            }

            run = second + 8;
        }
#endif
        for (; run < length && !stops.Holds(Units.At(ref from, run)); run++)
        {
            if (typeof(TCopies) == typeof(Yes))
            {
                Units.Add(ref to, run) = Units.Add(ref from, run);
            }
        }

        return run;
    }
}
