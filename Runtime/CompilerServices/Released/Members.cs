namespace TransducerGen.CompilerServices;

// Members of today's types that only the code of release 0.1.0 uses.
public static partial class Put
{
    /// <summary>A UTF-16 literal.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Text(ref char output, int written, string text) => Fixed(ref output, written, ref Units.First(text), 0, text.Length);

    /// <summary>A UTF-8 literal.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Text(ref byte output, int written, byte[] text, int length) =>
        Fixed(ref output, written, ref Units.First(text), 0, length);
}

public static partial class Runs
{
    /// <summary>The same as <see cref="Skip"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int SkipFew<TUnit>(ref TUnit input, int position, int limit, UnitSet<TUnit> stops) =>
        Skip(ref input, position, limit, stops);

    /// <summary>The same as <see cref="Copy"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int CopyFew<TUnit>(
        ref TUnit input, int position, int length, ref TUnit output, int written, int capacity, UnitSet<TUnit> stops) =>
        Copy(ref input, position, length, ref output, written, capacity, stops);
}

public abstract partial class Engine<TUnit, TRegisters>
{
    /// <summary>True proves that the output equals the input; false proves nothing.</summary>
    protected internal virtual bool LeavesUnchanged(ref TUnit input, int length) => false;
}

public sealed partial class Search<TUnit>
{
    /// <summary>True proves that nothing in the whole input matches.</summary>
    public bool FindsNothing(ref TUnit input, int length) => Skip(ref input, length) == length;
}
