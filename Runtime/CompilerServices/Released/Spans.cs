using System.Buffers;

namespace TransducerGen.CompilerServices;

// Overloads that only the code of release 0.1.0 calls.
public static partial class Spans
{
    /// <summary>The generated buffer-writer overload.</summary>
    public static void Transform<TUnit, TRegisters>(
        Engine<TUnit, TRegisters> engine, ReadOnlySpan<TUnit> input, IBufferWriter<TUnit> output)
        where TRegisters : struct
    {
        // No size is asked for, as a writer of fixed size may refuse a guess although the result would fit.
        // Nothing is committed before the input is accepted, so what outgrows the writer's span waits in the pool.
        var offered = Argument.NotNull(output).GetSpan();
        var buffer = new OutputBuffer<TUnit>(Overlaps.Exist(input, offered) ? default : offered);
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
    public static int MaxLength(int inputLength, int perUnit, int constant) => new LengthBound(perUnit, constant).For(inputLength);
}
