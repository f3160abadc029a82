namespace TransducerGen.CompilerServices;

/// <summary>Turns noted matches into output one part at a time. That serves every replacement and every kind of output.</summary>
/// <param name="ofRule">The parts of each replacement.</param>
/// <param name="notesPerMatch">With several rules it is odd, and the last note names the rule.</param>
/// <param name="otherwise">If not null, it rejects text that is in no match.</param>
internal sealed class PartWriter(Part[][] ofRule, int notesPerMatch, Callee? otherwise)
{
    /// <summary>As an offset, it makes a rejection give false in place of an exception.</summary>
    public const long Quietly = long.MinValue;

    private const int ArgumentLength = 128;

    /// <summary>The text of the group whose start is at a place among the notes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ReadOnlySpan<TUnit> GroupAt<TUnit>(ReadOnlySpan<TUnit> input, scoped ReadOnlySpan<int> notes, int note) =>
        notes[note] is >= 0 and var start ? input.Slice(start, notes[note + 1] - start) : [];

    /// <summary>Writes the stretch from <paramref name="start"/> to <paramref name="end"/>; false if it is rejected quietly.</summary>
    /// <param name="input">The text at hand. Groups in lookaround may lie outside the stretch.</param>
    /// <param name="start">Where the output has got to.</param>
    /// <param name="end">How far the text is decided.</param>
    /// <param name="notes">Of the matches in the stretch.</param>
    /// <param name="offset">Of the text in the whole input, or <see cref="Quietly"/>.</param>
    /// <param name="output">Gets the result.</param>
    public bool TryAppend<TUnit>(
        scoped ReadOnlySpan<TUnit> input, int start, int end, scoped ReadOnlySpan<int> notes, long offset, ref Output<TUnit> output)
    {
        for (var note = 0; note < notes.Length; note += notesPerMatch)
        {
            var match = notes.Slice(note, notesPerMatch);
            var parts = ofRule[notesPerMatch % 2 == 0 ? 0 : match[notesPerMatch - 1]];
            if (!TryCopy(input, start, match[0], offset, ref output) || !TryWrite(parts, input, match, offset + match[0], ref output))
            {
                return false;
            }

            start = match[1];
        }

        return TryCopy(input, start, end, offset, ref output);
    }

    private static bool TryWrite<TUnit>(
        Part[] parts, scoped ReadOnlySpan<TUnit> input, scoped ReadOnlySpan<int> match, long position, ref Output<TUnit> output)
    {
        foreach (var part in parts)
        {
            var text = part.Text is not null ? part.TextIn<TUnit>() : GroupAt(input, match, 2 * part.Group);
            if (part.Callee is null)
            {
                output.Append(text);
            }
            else if (!(part.Argument is null
                ? part.Callee.TryAppend(text, ref output, position)
                : TryCall(part, input, match, position, ref output)))
            {
                return false;
            }
        }

        return true;
    }

    private static unsafe bool TryCall<TUnit>(
        Part call, scoped ReadOnlySpan<TUnit> input, scoped ReadOnlySpan<int> match, long position, ref Output<TUnit> output)
    {
        var stack = stackalloc char[ArgumentLength];
        var argument = Output<TUnit>.Keeping(new(stack, ArgumentLength));
        try
        {
            return TryWrite(call.Argument!, input, match, position, ref argument)
                && call.Callee!.TryAppend<TUnit>(argument.Text, ref output, position);
        }
        finally
        {
            argument.Dispose();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryCopy<TUnit>(scoped ReadOnlySpan<TUnit> input, int start, int end, long offset, ref Output<TUnit> output)
    {
        if (otherwise is not null)
        {
            return start == end || otherwise.Reject(offset + start);
        }

        output.AppendShort(input.Slice(start, end - start));
        return true;
    }
}
