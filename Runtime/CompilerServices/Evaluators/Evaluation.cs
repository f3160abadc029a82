using System.Buffers;
using System.Globalization;

namespace TransducerGen.CompilerServices;

/// <summary>Runs one rule whose matcher notes every group, and has an evaluator give the text for each match.</summary>
/// <param name="rule">Notes the groups in the order of their numbers.</param>
/// <param name="numbers">Of the groups, rising from 0. They may have gaps.</param>
/// <param name="names">One for each number. A group with no name has its number as one.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Evaluation(Rewriter rule, int[] numbers, string[] names)
{
    private static readonly TransducerEvaluator<TransducerEvaluator> WriteResult =
        static (match, evaluator, output) => Write(output, evaluator(match).AsSpan());

    private readonly bool _hasNames = Array.Exists(names, name => name[0] is < '0' or > '9');

    /// <summary>Replaces each match by what the evaluator returns.</summary>
    public string Transform(string input, TransducerEvaluator evaluator) =>
        ToText(Argument.NotNull(input).AsSpan(), input, Argument.NotNull(evaluator), WriteResult);

    /// <summary>Replaces each match by what the evaluator writes.</summary>
    public string Transform<TState>(ReadOnlySpan<char> input, TState state, TransducerEvaluator<TState> evaluator) =>
        ToText(input, original: null, state, Argument.NotNull(evaluator));

    /// <summary>Writes the text between the matches, and lets the evaluator write that for each.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Transform<TState>(ReadOnlySpan<char> input, IBufferWriter<char> output, TState state, TransducerEvaluator<TState> evaluator)
    {
        rule.Start(out var matches, input.Length);
        Run(input, ref matches, Argument.NotNull(output), state, Argument.NotNull(evaluator));
    }

    /// <summary>Where a group stands among the notes of a match; negative if there is no such group.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal int PlaceOf(int number) =>
        (uint)number < (uint)numbers.Length && numbers[number] == number ? number : Array.BinarySearch(numbers, number);

    /// <inheritdoc cref="PlaceOf(int)"/>
    internal int PlaceOf(string name)
    {
        Argument.NotNull(name);
        for (var place = names.Length - 1; place >= 0; place--)
        {
            if (names[place] == name)
            {
                return place;
            }
        }

        // Regex takes "01" for 1, but only in a pattern whose groups have no names and no gaps.
        var isPlain = !_hasNames && numbers[numbers.Length - 1] == numbers.Length - 1;
        return isPlain && int.TryParse(name, NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? PlaceOf(number) : -1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Write(IBufferWriter<char> output, ReadOnlySpan<char> text)
    {
        if (text.IsEmpty)
        {
            return;
        }

        var room = output.GetSpan();
        if (room.Length < text.Length)
        {
            output.Write(text);
            return;
        }

        Moves.Exactly(ref MemoryMarshal.GetReference(text), ref MemoryMarshal.GetReference(room), text.Length);
        output.Advance(text.Length);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private string ToText<TState>(ReadOnlySpan<char> input, string? original, TState state, TransducerEvaluator<TState> evaluator)
    {
        rule.Start(out var matches, input.Length);
        rule.FindFirstBatch(input, ref matches);
        if (matches is { Position: < 0, NoteCount: 0 })
        {
            return original ?? input.ToString();
        }

        var buffer = TextBuffer.Rent(input.Length);
        try
        {
            return Run(input, ref matches, buffer, state, evaluator) ? buffer.Text.ToString() : original ?? input.ToString();
        }
        finally
        {
            buffer.Release();
        }
    }

    // The evaluator runs only between batches, when no matcher is using this thread's trail. So it may call any transducer.
    private bool Run<TState>(
        ReadOnlySpan<char> input, scoped ref Matches matches, IBufferWriter<char> output, TState state, TransducerEvaluator<TState> evaluator)
    {
        RuleInterpreter? interpreter = null;
        var (copied, notesPerMatch, hasMatched) = (0, 2 * numbers.Length, false);
        try
        {
            do
            {
                rule.FindBatch(input, ref matches, ref interpreter);
                for (var notes = matches.Notes; !notes.IsEmpty; notes = notes.Slice(notesPerMatch))
                {
                    Write(output, input.Slice(copied, notes[0] - copied));
                    (copied, hasMatched) = (notes[1], true);
                    evaluator(new(input, notes, this), state, output);
                }

                matches.NoteCount = 0;
            }
            while (matches.Position >= 0);
        }
        finally
        {
            interpreter?.Release();
        }

        Write(output, input.Slice(copied));
        return hasMatched;
    }
}
