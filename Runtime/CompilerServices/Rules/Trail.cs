namespace TransducerGen.CompilerServices;

/// <summary>Where a generated matcher keeps its choices inside loops. An attempt that outgrows it goes to the interpreter.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Trail
{
    [ThreadStatic]
    private static int[]? s_array;

    /// <summary>The calling thread's. A matcher calls no code of the user's, so it has the array to itself.</summary>
    public static int[] OfThread => s_array ??= new int[16 * 1024];
}
