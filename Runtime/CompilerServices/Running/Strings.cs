namespace TransducerGen.CompilerServices;

/// <summary>Drives an engine into a string.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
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

    // Most inputs are short and need no scratch, so that case has no pool and no finally block.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static unsafe string? Run<TRegisters>(Engine<char, TRegisters> engine, ReadOnlySpan<char> input, string? original, bool throwIfRejected)
        where TRegisters : struct
    {
        if (engine.LeavesUnchanged(ref MemoryMarshal.GetReference(input), input.Length))
        {
            return original ?? input.ToString();
        }

        StackBuffer stack;
        var buffer = new Span<char>(&stack, StackLength);
        Cursor<TRegisters>.Start(out var cursor);
        Scratch<char> scratch = default;
        var outcome = input.Length <= StackLength ? engine.Run(input, buffer, ref cursor, ref scratch) : Outcome.NeedsRoom;
        return outcome == Outcome.Accepted && !scratch.IsInUse
            ? ToString(buffer.Slice(0, cursor.Written), original)
            : Finish(engine, input, original, throwIfRejected, new(buffer), outcome, ref cursor, ref scratch);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static string? Finish<TRegisters>(
        Engine<char, TRegisters> engine,
        ReadOnlySpan<char> input,
        string? original,
        bool throwIfRejected,
        OutputBuffer<char> buffer,
        Outcome outcome,
        ref Cursor<TRegisters> cursor,
        ref Scratch<char> scratch)
        where TRegisters : struct
    {
        try
        {
            if (outcome == Outcome.NeedsRoom)
            {
                buffer.Grow(keep: cursor.Written, atLeast: input.Length + (input.Length / 4L));
                outcome = engine.RunToEnd(input, ref buffer, ref cursor, ref scratch);
            }

            return outcome == Outcome.Accepted ? ToString(buffer.Span.Slice(0, cursor.Written), original) : throwIfRejected ? throw engine.Explain(input, cursor) : null;
        }
        finally
        {
            buffer.Dispose();
            scratch.Release();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static string ToString(ReadOnlySpan<char> result, string? original) =>
        original?.Length == result.Length && result.SequenceEqual(original.AsSpan()) ? original : result.ToString();

    // In place of stackalloc, for which the JIT guards the stack and copies the arguments.
    [StructLayout(LayoutKind.Sequential, Size = StackLength * sizeof(char))]
    private readonly struct StackBuffer
    {
        private readonly long _aligned;
    }
}
