namespace TransducerGen.CompilerServices;

/// <summary>Drives an engine into a string.</summary>
public static class Strings
{
    private const int StackLength = 512;

    /// <summary>The generated overload from a span to a string.</summary>
    public static string Transform<TRegisters>(Engine<char, TRegisters> engine, ReadOnlySpan<char> input)
        where TRegisters : struct => Run(engine, input, original: null, throwIfRejected: true)!;

    /// <summary>The generated overload from a string to a string.</summary>
    public static string Transform<TRegisters>(Engine<char, TRegisters> engine, string input)
        where TRegisters : struct => Run(engine, Argument.NotNull(input).AsSpan(), input, throwIfRejected: true)!;

    /// <summary>The result, or null if the input is rejected.</summary>
    public static string? TransformOrNull<TRegisters>(Engine<char, TRegisters> engine, ReadOnlySpan<char> input)
        where TRegisters : struct => Run(engine, input, original: null, throwIfRejected: false);

    private static string? Run<TRegisters>(Engine<char, TRegisters> engine, ReadOnlySpan<char> input, string? original, bool throwIfRejected)
        where TRegisters : struct
    {
        if (engine.LeavesUnchanged(ref MemoryMarshal.GetReference(input), input.Length))
        {
            return original ?? input.ToString();
        }

        var buffer = new OutputBuffer<char>(stackalloc char[StackLength]);
        Cursor<char, TRegisters> cursor = default;
        try
        {
            if (input.Length > StackLength)
            {
                buffer.Grow(keep: 0, atLeast: input.Length + (input.Length / 4L));
            }

            if (engine.RunToEnd(input, ref buffer, ref cursor) == Outcome.Rejected)
            {
                return throwIfRejected ? throw engine.Explain(input, cursor) : null;
            }

            var result = buffer.Span.Slice(0, cursor.Written);
            return original is not null && result.SequenceEqual(input) ? original : result.ToString();
        }
        finally
        {
            buffer.Dispose();
            cursor.ReleaseScratch();
        }
    }
}
