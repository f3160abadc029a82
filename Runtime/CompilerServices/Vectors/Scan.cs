#if NET
using System.Numerics;
#endif

namespace TransducerGen.CompilerServices;

/// <summary>
/// Measures a run of code units up to the first stop in a row of <see cref="Marks"/>. Only the look at the marks is inlined.
/// </summary>
/// <remarks>
/// Each fast path tests for an empty run. Where every character is a stop, that branch is predicted and nothing waits for the bits.
/// It also tells the JIT, which takes a branch straight to a return for the rare one, that the path with the call is the slow one.
/// </remarks>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Scan
{
    // A run that has gone this far is likely to go further, and is then faster without marks.
    private const int LongRun = 192;

    /// <summary>The length of the run that starts at <paramref name="position"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Skip<TUnit>(ref TUnit input, int position, int length, StopSets<TUnit> stops, int row, ref Marks marks)
    {
#if NET
        var index = position - marks.Start;
        if ((uint)index < (uint)marks.Covered)
        {
            if (marks.From(row, index) is not 0 and var ahead)
            {
                return (ahead & 1) == 0 ? BitOperations.TrailingZeroCount(ahead) : 0;
            }

            while ((index += Marks.Stride) < marks.Covered)
            {
                if (marks.From(row, index) is not 0 and var further)
                {
                    return marks.Start + index - position + BitOperations.TrailingZeroCount(further);
                }
            }
        }
#endif
        return length - position < 64
            ? Runs.ByEights<TUnit, No>(ref Units.Add(ref input, position), ref input, length - position, stops[row], 0)
            : SkipAny(ref input, position, length, stops, row, ref marks);
    }

    /// <summary>Copies that run, or as many whole characters of it as fit, and returns their length. It may write beyond them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Copy<TUnit>(
        ref TUnit input,
        int position,
        int length,
        ref TUnit output,
        int written,
        int capacity,
        StopSets<TUnit> stops,
        int row,
        ref Marks marks)
    {
#if NET
        if ((uint)(position - marks.Start) < (uint)marks.Covered
            && length - position >= 64
            && capacity - written >= 64
            && marks.From(row, position - marks.Start) is not 0 and var ahead)
        {
            if ((ahead & 1) != 0)
            {
                return 0;
            }

            CompilerServices.Copy.Fixed(ref Units.Add(ref input, position), ref Units.Add(ref output, written), 32);
            if ((uint)ahead == 0)
            {
                CompilerServices.Copy.Fixed(ref Units.Add(ref input, position + 32), ref Units.Add(ref output, written + 32), 32);
            }

            return BitOperations.TrailingZeroCount(ahead);
        }
#endif
        return length - position < 64 && length - position <= capacity - written
            ? Runs.ByEights<TUnit, Yes>(
                ref Units.Add(ref input, position), ref Units.Add(ref output, written), length - position, stops[row], 0)
            : CopyAny(ref input, position, length, stops, row, ref marks, ref Units.Add(ref output, written), capacity - written);
    }

    /// <summary>The length of the run that goes left from <paramref name="position"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int SkipLeft<TUnit>(ref TUnit input, int position, int length, StopSets<TUnit> stops, int row, ref Marks marks)
    {
#if NET
        for (int index = position - marks.Start, run = 0; (uint)index < (uint)marks.Covered; index -= Marks.Stride, run += Marks.Stride)
        {
            if (marks.UpTo(row, index) is not 0 and var behind)
            {
                return (long)behind >= 0 ? run + BitOperations.LeadingZeroCount(behind) : run;
            }
        }
#endif
        return SkipLeftAny(ref input, position, length, stops, row, ref marks);
    }

    /// <summary>Samples the next eight units in a direction (1 or -1), for runs that are mostly too short to repay a scan.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool LooksLong<TUnit>(ref TUnit input, int position, int length, int direction, UnitSet<TUnit> stops) =>
        (uint)(position + (7 * direction)) < (uint)length
        && Units.At(ref input, position) is < 128 and var first
        && !stops.HoldsAscii(first)
        && !(stops.HoldsAscii(Units.At(ref input, position + (2 * direction)) & 127)
            | stops.HoldsAscii(Units.At(ref input, position + (7 * direction)) & 127))
        && !stops.HoldsAscii(Units.At(ref input, position + direction) & 127);

    [MethodImpl(Compilation.HotLoop)]
    private static int SkipAny<TUnit>(ref TUnit input, int position, int length, StopSets<TUnit> stops, int row, ref Marks marks)
    {
        var (end, isStop) = FollowMarks(ref input, position, length, stops, row, ref marks);
        return end - position + (isStop ? 0 : Runs.Skip(ref input, end, length - end, stops[row]));
    }

    [MethodImpl(Compilation.HotLoop)]
    private static int CopyAny<TUnit>(
        ref TUnit input, int position, int length, StopSets<TUnit> stops, int row, ref Marks marks, ref TUnit to, int room)
    {
        var (end, isStop) = FollowMarks(ref input, position, length, stops, row, ref marks);
        if (!isStop || end - position > room)
        {
            return Runs.Copy(ref input, position, length, ref to, 0, room, stops[row]);
        }

        CompilerServices.Copy.Exactly(ref Units.Add(ref input, position), ref to, end - position);
        return end - position;
    }

    /// <summary>Goes as far as marks lead, making new ones while the run is short.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (int End, bool IsStop) FollowMarks<TUnit>(
        ref TUnit input, int position, int length, StopSets<TUnit> stops, int row, ref Marks marks)
    {
        var end = position;
#if NET
        while (Masks.IsAccelerated && end - position < LongRun && length - end >= Masks.Window)
        {
            if ((uint)(end - marks.Start) >= (uint)marks.Covered)
            {
                stops.Mark(ref input, end, length, ref marks);
            }

            for (var index = end - marks.Start; index < marks.Covered; index += Marks.Stride)
            {
                if (marks.From(row, index) is not 0 and var ahead)
                {
                    return (marks.Start + index + BitOperations.TrailingZeroCount(ahead), true);
                }
            }

            end = marks.Start + marks.Covered;
        }
#endif
        return (end, false);
    }

    [MethodImpl(Compilation.HotLoop)]
    private static int SkipLeftAny<TUnit>(ref TUnit input, int position, int length, StopSets<TUnit> stops, int row, ref Marks marks)
    {
        var run = Runs.SkipLeft(ref input, position, position + 1, stops[row]);
#if NET
        // A head that has gone left often comes back some way, so the new marks reach to both sides.
        if (Masks.IsAccelerated && run < LongRun && length >= Marks.MaxCovered)
        {
            stops.Mark(ref input, Math.Max(0, position - (Marks.MaxCovered - Masks.Window)), length, ref marks);
        }
#endif
        return run;
    }
}
