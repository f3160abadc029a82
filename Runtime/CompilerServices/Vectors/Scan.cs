namespace TransducerGen.CompilerServices;

/// <summary>
/// Measures a run of code units up to the first member of a set of stops. Runs in real text are short, so the
/// <c>Few</c> forms test their first block in line. They need stops that are ASCII and differ in their low nibbles.
/// </summary>
public static class Scan
{
    /// <summary>The length of the run that starts at <paramref name="position"/>, at most <paramref name="available"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Skip<TUnit>(ref TUnit input, int position, int available, UnitSet<TUnit> stops)
        where TUnit : unmanaged => Runs.Forward<TUnit, No>(ref Units.Add(ref input, position), ref input, available, stops);

    /// <inheritdoc cref="Skip"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int SkipFew<TUnit>(ref TUnit input, int position, int available, UnitSet<TUnit> stops)
        where TUnit : unmanaged
    {
#if NET
        uint mask;
        if (Block.IsAccelerated && available >= Block.Length && (mask = Block.Members(ref Units.Add(ref input, position), stops, few: true)) != 0)
        {
            return Block.First(mask);
        }
#endif
        return Skip(ref input, position, available, stops);
    }

    /// <summary>Copies the run, or as many whole characters of it as fit, and returns their length. It may write beyond them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Copy<TUnit>(ref TUnit input, int position, int length, ref TUnit output, int written, int capacity, UnitSet<TUnit> stops)
        where TUnit : unmanaged => Runs.Copy(ref Units.Add(ref input, position), length - position, ref Units.Add(ref output, written), capacity - written, stops);

    /// <inheritdoc cref="Copy"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int CopyFew<TUnit>(ref TUnit input, int position, int length, ref TUnit output, int written, int capacity, UnitSet<TUnit> stops)
        where TUnit : unmanaged
    {
#if NET
        if (Block.IsAccelerated && length - position >= Block.Length && capacity - written >= Block.Length)
        {
            var mask = Block.Members(ref Units.Add(ref input, position), stops, few: true);
            Block.Copy(ref Units.Add(ref input, position), ref Units.Add(ref output, written));
            if (mask != 0)
            {
                return Block.First(mask);
            }
        }
#endif
        return Copy(ref input, position, length, ref output, written, capacity, stops);
    }

    /// <summary>The length of the run that ends at <paramref name="position"/>, going left, at most <paramref name="available"/>.</summary>
    public static int SkipLeft<TUnit>(ref TUnit input, int position, int available, UnitSet<TUnit> stops)
        where TUnit : unmanaged
    {
        var run = stops.IsEmpty ? available : 0;
#if NET
        for (; Block.IsAccelerated && available - run >= Block.Length; run += Block.Length)
        {
            var mask = Block.Members(ref Units.Add(ref input, position + 1 - run - Block.Length), stops, stops.Tables.IsFew);
            if (mask != 0)
            {
                return run + System.Numerics.BitOperations.LeadingZeroCount(mask);
            }
        }
#endif
        while (run < available && !stops.Holds(Units.At(ref input, position - run)))
        {
            run++;
        }

        return run;
    }

    /// <summary>Samples the next eight units in a direction (1 or -1), for runs that are mostly too short to repay a scan.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool LooksLong<TUnit>(ref TUnit input, int position, int length, int direction, UnitSet<TUnit> stops)
        where TUnit : unmanaged =>
        (uint)(position + (7 * direction)) < (uint)length
        && !stops.MayHold(Units.At(ref input, position))
        && !stops.MayHold(Units.At(ref input, position + direction))
        && !(stops.MayHold(Units.At(ref input, position + (4 * direction))) | stops.MayHold(Units.At(ref input, position + (7 * direction))));
}
