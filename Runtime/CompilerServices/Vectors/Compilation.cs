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
}
