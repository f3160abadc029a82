namespace TransducerGen.CompilerServices;

/// <summary>Options for the JIT.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Compilation
{
    /// <summary>
    /// Never inlined, and optimized from the first call: one call may do all the work, so tiering would come too late,
    /// and a profile of one text would mislead on the next. It is for loops that all transducers share, as it costs milliseconds.
    /// 512 is AggressiveOptimization, which .NET Standard does not name.
    /// </summary>
    public const short HotLoop = (short)MethodImplOptions.NoInlining | 512;

    /// <summary>
    /// Does nothing, but the JIT then leaves the two variables in memory. It gives its few saved registers to the parameters first,
    /// and would otherwise spill the position, on which every step waits.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void KeepInMemory(ref int length, ref int capacity)
    {
        // It is enough that the call could be made.
        if (length < 0)
        {
            Expose(ref length, ref capacity);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Expose(ref int length, ref int capacity) => length = capacity = 0;
}
