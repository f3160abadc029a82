namespace TransducerGen.CompilerServices;

/// <summary>Room for chars in place of stackalloc, for which the JIT guards the stack and copies the arguments.</summary>
[StructLayout(LayoutKind.Sequential, Size = Length * sizeof(char))]
internal readonly struct StackBuffer
{
    public const int Length = 1024;

    private readonly long _aligned;
}
