namespace TransducerGen.CompilerServices;

/// <summary>Turns noted matches into output, as <see cref="Replacements{TUnit}"/> does, where that takes calls or can reject.</summary>
/// <param name="ofRule">The parts of each replacement.</param>
/// <param name="notesPerMatch">With several rules it is odd, and the last note names the rule.</param>
/// <param name="otherwise">If not null, it rejects text that is in no match.</param>
internal sealed class CallingReplacements(Part[][] ofRule, int notesPerMatch, Callee? otherwise)
{
    private const int ArgumentLength = 128;

    public bool CopiesUnmatchedText => otherwise is null;

    /// <summary>Writes the stretch from <paramref name="start"/> to <paramref name="end"/>; false if it is rejected quietly.</summary>
    /// <param name="input">The text at hand.</param>
    /// <param name="start">Where the output has got to.</param>
    /// <param name="end">How far the text is decided.</param>
    /// <param name="notes">Of the matches in the stretch.</param>
    /// <param name="offset">Of the text in the whole input; <see cref="long.MinValue"/> to reject quietly.</param>
    /// <param name="output">Gets the result.</param>
    public bool TryAppend<TUnit>(
        scoped ReadOnlySpan<TUnit> input, int start, int end, scoped ReadOnlySpan<int> notes, long offset, ref Output<TUnit> output)
        where TUnit : unmanaged
    {
        for (var note = 0; note < notes.Length; note += notesPerMatch)
        {
            var match = notes.Slice(note, notesPerMatch);
            var parts = ofRule[notesPerMatch % 2 == 0 ? 0 : match[notesPerMatch - 1]];
            var position = offset + match[0];
            if (!TryCopy(input, start, match[0], offset, ref output))
            {
                return false;
            }

            // Most replacements are one call on one group.
            var isAccepted = parts is [{ OnlyGroup: { } group } call]
                ? call.Callee!.TryAppend(GroupOf(group, input, match), ref output, position)
                : TryAppend(parts, input, match, position, ref output);
            if (!isAccepted)
            {
                return false;
            }

            start = match[1];
        }

        return TryCopy(input, start, end, offset, ref output);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ReadOnlySpan<TUnit> GroupOf<TUnit>(Part part, ReadOnlySpan<TUnit> input, scoped ReadOnlySpan<int> match) =>
        match[2 * part.Group] is >= 0 and var start ? input.Slice(start, match[(2 * part.Group) + 1] - start) : [];

    private static bool TryAppend<TUnit>(
        Part[] parts, scoped ReadOnlySpan<TUnit> input, scoped ReadOnlySpan<int> match, long position, ref Output<TUnit> output)
        where TUnit : unmanaged
    {
        foreach (var part in parts)
        {
            if (part.Text is not null)
            {
                output.Append(part.TextIn<TUnit>());
            }
            else if (part.Callee is null)
            {
                Replacements<TUnit>.AppendMapped(GroupOf(part, input, match), part, ref output);
            }
            else if (!(part.OnlyGroup is { } group
                ? part.Callee.TryAppend(GroupOf(group, input, match), ref output, position)
                : TryCall(part, input, match, position, ref output)))
            {
                return false;
            }
        }

        return true;
    }

    private static bool TryCall<TUnit>(Part call, scoped ReadOnlySpan<TUnit> input, scoped ReadOnlySpan<int> match, long position, ref Output<TUnit> output)
        where TUnit : unmanaged
    {
        var argument = Output<TUnit>.Keeping(stackalloc TUnit[ArgumentLength]);
        try
        {
            return TryAppend(call.Argument, input, match, position, ref argument) && call.Callee!.TryAppend<TUnit>(argument.Text, ref output, position);
        }
        finally
        {
            argument.Dispose();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryCopy<TUnit>(scoped ReadOnlySpan<TUnit> input, int start, int end, long offset, ref Output<TUnit> output)
        where TUnit : unmanaged
    {
        if (otherwise is not null)
        {
            return start == end || otherwise.Reject(offset + start);
        }

        output.AppendShort(input, start, end - start);
        return true;
    }
}
