namespace TransducerGen.CompilerServices;

/// <summary>The loops behind <see cref="Scan"/>, for runs of any length. They touch nothing past the given length.</summary>
internal static class Runs
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Copy<TUnit>(ref TUnit from, int available, ref TUnit to, int room, UnitSet<TUnit> stops)
        where TUnit : unmanaged =>
        room >= available ? Forward<TUnit, Yes>(ref from, ref to, available, stops) : CopyWhatFits(ref from, available, ref to, room, stops);

    [MethodImpl(Compilation.HotLoop)]
    public static int Forward<TUnit, TCopies>(ref TUnit from, ref TUnit to, int length, UnitSet<TUnit> stops)
        where TUnit : unmanaged
    {
#if NET
        if (Block.IsAccelerated && length >= Block.Length)
        {
            return stops.Tables.IsFew ? ByBlocks<TUnit, TCopies, Yes>(ref from, ref to, length, stops) : ByBlocks<TUnit, TCopies, No>(ref from, ref to, length, stops);
        }

        if (Block.IsAccelerated && length >= 8)
        {
            return ByEights<TUnit, TCopies>(ref from, ref to, length, stops);
        }
#endif
        var run = 0;
        for (; run < length && !stops.Holds(Units.At(ref from, run)); run++)
        {
            if (typeof(TCopies) == typeof(Yes))
            {
                Units.Add(ref to, run) = Units.Add(ref from, run);
            }
        }

        return run;
    }

    [MethodImpl(Compilation.HotLoop)]
    private static int CopyWhatFits<TUnit>(ref TUnit from, int available, ref TUnit to, int room, UnitSet<TUnit> stops)
        where TUnit : unmanaged
    {
        var run = Forward<TUnit, Yes>(ref from, ref to, room, stops);
        return run < room ? run : Character.StartOf(ref from, run, available);
    }

#if NET
    // The last block overlaps the one before it, where there was no stop.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int ByBlocks<TUnit, TCopies, TFew>(ref TUnit from, ref TUnit to, int length, UnitSet<TUnit> stops)
        where TUnit : unmanaged
    {
        var last = length - Block.Length;
        for (var offset = 0; ;)
        {
            var mask = Block.Members(ref Units.Add(ref from, offset), stops, typeof(TFew) == typeof(Yes));
            if (typeof(TCopies) == typeof(Yes))
            {
                Block.Copy(ref Units.Add(ref from, offset), ref Units.Add(ref to, offset));
            }

            if (mask != 0)
            {
                return offset + Block.First(mask);
            }

            offset += Block.Length;
            if (offset > last)
            {
                if (offset == length)
                {
                    return length;
                }

                offset = last;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int ByEights<TUnit, TCopies>(ref TUnit from, ref TUnit to, int length, UnitSet<TUnit> stops)
        where TUnit : unmanaged
    {
        var last = length - 8;
        for (var first = 0; ; first = Math.Min(first + 16, last))
        {
            var second = Math.Min(first + 8, last);
            var mask = HalfBlock.Members(ref Units.Add(ref from, first), ref Units.Add(ref from, second), stops, few: false);
            if (typeof(TCopies) == typeof(Yes))
            {
                Block.CopyEight(ref Units.Add(ref from, first), ref Units.Add(ref to, first));
                Block.CopyEight(ref Units.Add(ref from, second), ref Units.Add(ref to, second));
            }

            if (mask != 0)
            {
                return first + Block.First((mask & 0xFF) | (mask >> 8 << (second - first)));
            }

            if (second == last)
            {
                return length;
            }
        }
    }
#endif
}
