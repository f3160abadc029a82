using System.Buffers;

namespace TransducerGen.CompilerServices;

/// <summary>Drives an engine into a span or a buffer writer.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Spans
{
    private const int OverflowLength = 512;
    private const int MaxUnheardLength = 1 << 22;

    /// <summary>The generated span overload. It is not inlined, as the caller would clear the whole cursor.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static OperationStatus Transform<TUnit, TRegisters>(
        Engine<TUnit, TRegisters> engine, ReadOnlySpan<TUnit> input, Span<TUnit> destination, out int written)
        where TUnit : unmanaged
        where TRegisters : struct
    {
        if (Overlap(input, destination))
        {
            ThrowOverlap(nameof(destination));
        }

        Cursor<TRegisters>.Start(out var cursor);
        Scratch<TUnit> scratch = default;
        var outcome = engine.Run(input, destination, ref cursor, ref scratch);
        if (outcome == Outcome.Accepted && !scratch.IsInUse)
        {
            written = cursor.Written;
            return OperationStatus.Done;
        }

        return Finish(engine, input, destination, ref cursor, ref scratch, outcome, out written);
    }

    /// <summary>The generated buffer-writer overload.</summary>
    public static void Transform<TUnit, TRegisters>(Engine<TUnit, TRegisters> engine, ReadOnlySpan<TUnit> input, IBufferWriter<TUnit> output)
        where TUnit : unmanaged
        where TRegisters : struct
    {
        // No size is asked for, as a writer of fixed size may refuse a guess although the result would fit.
        // Nothing is committed before the input is accepted, so what outgrows the writer's span waits in the pool.
        var offered = Argument.NotNull(output).GetSpan();
        var buffer = new OutputBuffer<TUnit>(Overlap(input, offered) ? default : offered);
        Cursor<TRegisters>.Start(out var cursor);
        Scratch<TUnit> scratch = default;
        long used = int.MaxValue;
        try
        {
            var outcome = engine.RunToEnd(input, ref buffer, ref cursor, ref scratch);
            used = (long)cursor.Written + Engine<TUnit, TRegisters>.MaxOverrun;
            if (outcome == Outcome.Rejected)
            {
                throw engine.Explain(input, cursor);
            }

            if (buffer.IsRented)
            {
                output.Write(buffer.Span.Slice(0, cursor.Written));
            }
            else
            {
                output.Advance(cursor.Written);
            }
        }
        finally
        {
            buffer.Dispose(used);
            scratch.Release();
        }
    }

    /// <summary>The generated bound on the length of the output, which stops at <see cref="int.MaxValue"/>.</summary>
    public static int MaxLength(int inputLength, int perUnit, int constant) => inputLength < 0
        ? throw new ArgumentOutOfRangeException(nameof(inputLength), inputLength, "A length cannot be negative.")
        : (int)Math.Min(int.MaxValue, ((long)inputLength * perUnit) + constant);

    // An engine asks for more room than it fills, so that it can store whole vectors. The last steps therefore go
    // through a side buffer, which makes a destination of exactly the right size succeed. Once the destination is
    // known to be too small the run goes on unheard, so that a rejected input is never reported as a lack of room.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static OperationStatus Finish<TUnit, TRegisters>(
        Engine<TUnit, TRegisters> engine,
        ReadOnlySpan<TUnit> input,
        Span<TUnit> destination,
        ref Cursor<TRegisters> cursor,
        ref Scratch<TUnit> scratch,
        Outcome outcome,
        out int written)
        where TUnit : unmanaged
        where TRegisters : struct
    {
        var overflow = new OutputBuffer<TUnit>(stackalloc TUnit[OverflowLength]);
        var filled = cursor.Written;
        var fits = true;
        try
        {
            while (outcome == Outcome.NeedsRoom && (fits || engine.Rejections is not null))
            {
                cursor.Written = 0;
                outcome = engine.Run(input, overflow.Span, ref cursor, ref scratch);
                fits = fits && overflow.Span.Slice(0, cursor.Written).TryCopyTo(destination.Slice(filled));
                filled += fits ? cursor.Written : 0;
                if (outcome == Outcome.NeedsRoom && cursor.Written == 0)
                {
                    // No step asks for ten times what it writes. One that outgrows all reason is not waited for, even to learn of a rejection.
                    fits = fits && overflow.Span.Length < OverflowLength + (10L * (destination.Length - filled));
                    if (!fits && overflow.Span.Length > MaxUnheardLength + (16L * input.Length))
                    {
                        break;
                    }

                    overflow.Grow(keep: 0);
                }
            }
        }
        finally
        {
            overflow.Dispose();
            scratch.Release();
        }

        var status = outcome == Outcome.Rejected ? OperationStatus.InvalidData : fits ? OperationStatus.Done : OperationStatus.DestinationTooSmall;
        written = status == OperationStatus.Done ? filled : 0;
        return status;
    }

    // The platform's Overlaps is not inlined, and its call would be a tenth of the time for a short input.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Overlap<TUnit>(ReadOnlySpan<TUnit> input, Span<TUnit> destination)
    {
        var distance = (long)Unsafe.ByteOffset(ref MemoryMarshal.GetReference(input), ref MemoryMarshal.GetReference(destination));
        return distance < (long)input.Length * Unsafe.SizeOf<TUnit>() && -distance < (long)destination.Length * Unsafe.SizeOf<TUnit>() && !input.IsEmpty && !destination.IsEmpty;
    }

    private static void ThrowOverlap(string parameter) => throw new ArgumentException("The destination overlaps the input.", parameter);
}
