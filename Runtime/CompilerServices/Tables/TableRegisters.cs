namespace TransducerGen.CompilerServices;

/// <summary>The offsets and counts of a <see cref="TableMachine{TUnit}"/>, in numbered slots.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
[StructLayout(LayoutKind.Sequential, Size = Count * sizeof(long))]
public struct TableRegisters
{
    /// <summary>The slot of the head before a step.</summary>
    internal const int Here = 0;

    /// <summary>The slot of the head after it.</summary>
    internal const int Next = 1;

    internal const int Count = 32;

    // A fixed buffer would make the JIT guard the stack of every caller.
    private long _first;

    [System.Diagnostics.CodeAnalysis.UnscopedRef]
    internal ref long this[int slot] => ref Unsafe.Add(ref _first, slot & (Count - 1));
}
