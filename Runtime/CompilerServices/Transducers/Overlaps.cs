namespace TransducerGen.CompilerServices;

/// <summary>The platform's test is not inlined, and its call would be a tenth of the time for a short input.</summary>
internal static class Overlaps
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Exist<TUnit>(ReadOnlySpan<TUnit> input, Span<TUnit> destination)
    {
        var distance = (long)Unsafe.ByteOffset(ref MemoryMarshal.GetReference(input), ref MemoryMarshal.GetReference(destination));
        long unit = Unsafe.SizeOf<TUnit>();
        return distance < input.Length * unit && -distance < destination.Length * unit && !input.IsEmpty && !destination.IsEmpty;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Refuse<TUnit>(ReadOnlySpan<TUnit> input, Span<TUnit> destination)
    {
        if (Exist(input, destination))
        {
            Throw(nameof(destination));
        }
    }

    private static void Throw(string parameter) => throw new ArgumentException("The destination overlaps the input.", parameter);
}
