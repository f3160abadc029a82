using System.Buffers;

namespace TransducerGen.CompilerServices;

/// <summary>Drives an engine into a span.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static partial class Spans
{
    private const int OverflowLength = 512;
    private const int MaxUnheardLength = 1 << 22;

    /// <summary>The span overload. It is not inlined, as the caller would clear the whole cursor.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static OperationStatus Transform<TUnit, TRegisters>(
        Engine<TUnit, TRegisters> engine, ReadOnlySpan<TUnit> input, Span<TUnit> destination, out int written)
        where TRegisters : struct
    {
        Overlaps.Refuse(input, destination);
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

    // An engine asks for more room than it fills, so that it can store whole vectors. The last steps therefore go
    // through a side buffer, which makes a destination of exactly the right size succeed. Once the destination is
    // known to be too small the run goes on unheard, so that a rejected input is never reported as a lack of room.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static unsafe OperationStatus Finish<TUnit, TRegisters>(
        Engine<TUnit, TRegisters> engine,
        ReadOnlySpan<TUnit> input,
        Span<TUnit> destination,
        ref Cursor<TRegisters> cursor,
        ref Scratch<TUnit> scratch,
        Outcome outcome,
        out int written)
        where TRegisters : struct
    {
        var stack = stackalloc char[OverflowLength];
        var overflow = new OutputBuffer<TUnit>(new(stack, OverflowLength));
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
                    // No step asks for ten times what it writes.
                    // One that outgrows all reason is not waited for, even to learn of a rejection.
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

        var status = outcome == Outcome.Rejected ? OperationStatus.InvalidData
            : fits ? OperationStatus.Done
            : OperationStatus.DestinationTooSmall;
        written = status == OperationStatus.Done ? filled : 0;
        return status;
    }
}
