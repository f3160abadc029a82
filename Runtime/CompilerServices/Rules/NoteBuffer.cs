namespace TransducerGen.CompilerServices;

/// <summary>Room on the stack for the notes of <see cref="Matches"/>. For stackalloc, the JIT would guard the stack and copy the arguments.</summary>
/// <remarks>A method that has one must not be inlined into code of the user's, nor that code into it: the JIT would then clear it.</remarks>
[StructLayout(LayoutKind.Sequential, Size = Length * sizeof(int))]
internal readonly struct NoteBuffer
{
    public const int Length = 512;

    private readonly long _aligned;

    /// <summary>For rules that use hundreds of groups, of which not one match would fit.</summary>
    public static Span<int> Larger(int notesPerMatch) => new int[notesPerMatch];
}
