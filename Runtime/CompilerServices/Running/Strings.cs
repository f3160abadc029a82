namespace TransducerGen.CompilerServices;

/// <summary>Drives an engine into a string.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Strings
{
    /// <summary>The generated overload from a span to a string.</summary>
    public static string Transform<TRegisters>(Engine<char, TRegisters> engine, ReadOnlySpan<char> input)
        where TRegisters : struct => Run(engine, input, original: null, throwIfRejected: true)!;

    /// <summary>The generated overload from a string to a string.</summary>
    public static string Transform<TRegisters>(Engine<char, TRegisters> engine, string input)
        where TRegisters : struct => Run(engine, Argument.NotNull(input).AsSpan(), input, throwIfRejected: true)!;

    /// <summary>The result, or null if the input is rejected.</summary>
    public static string? TransformOrNull<TRegisters>(Engine<char, TRegisters> engine, ReadOnlySpan<char> input)
        where TRegisters : struct => Run(engine, input, original: null, throwIfRejected: false);

    // The unchanged start of the input is read once, and copied straight into the result.
    // Most inputs are short and need no scratch, so that case has no pool and no finally block.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static unsafe string? Run<TRegisters>(
        Engine<char, TRegisters> engine, ReadOnlySpan<char> input, string? original, bool throwIfRejected)
        where TRegisters : struct
    {
        ref var first = ref MemoryMarshal.GetReference(input);
        var skipped = engine.SkipUnchanged(ref first, input.Length);
        if (skipped == input.Length)
        {
            return original ?? input.ToString();
        }

        StackBuffer stack;
        var buffer = new Span<char>(&stack, StackBuffer.Length);
        Cursor<TRegisters>.Start(out var cursor);
        Scratch<char> scratch = default;
        cursor.Position = skipped = Math.Max(skipped, 0);
        var outcome = input.Length - skipped <= StackBuffer.Length
            ? engine.Run(ref first, input.Length, ref *(char*)&stack, StackBuffer.Length, ref cursor, ref scratch)
            : Outcome.NeedsRoom;
        return outcome == Outcome.Accepted && !scratch.IsInUse
            ? Join(input, skipped, buffer.Slice(0, cursor.Written), original)
            : Finish(engine, input, skipped, original, throwIfRejected, new(buffer), outcome, ref cursor, ref scratch);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static string? Finish<TRegisters>(
        Engine<char, TRegisters> engine,
        ReadOnlySpan<char> input,
        int skipped,
        string? original,
        bool throwIfRejected,
        OutputBuffer<char> buffer,
        Outcome outcome,
        ref Cursor<TRegisters> cursor,
        ref Scratch<char> scratch)
        where TRegisters : struct
    {
        long used = int.MaxValue;
        try
        {
            if (outcome == Outcome.NeedsRoom)
            {
                buffer.Grow(keep: cursor.Written, atLeast: (input.Length - skipped) * 5L / 4);
                outcome = engine.RunToEnd(input, ref buffer, ref cursor, ref scratch);
            }

            used = (long)cursor.Written + Engine<char, TRegisters>.MaxOverrun;
            return outcome == Outcome.Accepted ? Join(input, skipped, buffer.Span.Slice(0, cursor.Written), original)
                : throwIfRejected ? throw engine.Explain(input, cursor)
                : null;
        }
        finally
        {
            buffer.Dispose(used);
            scratch.Release();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static string Join(ReadOnlySpan<char> input, int skipped, ReadOnlySpan<char> rest, string? original) =>
        original?.Length == skipped + rest.Length && Moves.AreSame(rest, input.Slice(skipped)) ? original
        : skipped == 0 ? Moves.StringOf(rest)
        : Concat(input.Slice(0, skipped), rest);

#if NET
    private static string Concat(ReadOnlySpan<char> start, ReadOnlySpan<char> rest) => string.Concat(start, rest);
#else
    private static unsafe string Concat(ReadOnlySpan<char> start, ReadOnlySpan<char> rest)
    {
        var result = new string('\0', checked(start.Length + rest.Length));
        fixed (char* units = result)
        {
            start.CopyTo(new(units, start.Length));
            rest.CopyTo(new(units + start.Length, rest.Length));
        }

        return result;
    }
#endif
}
