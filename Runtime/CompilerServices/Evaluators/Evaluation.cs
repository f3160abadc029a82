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
    private readonly int _notesPerMatch = 2 * numbers.Length;

    // The groups below this are numbered without a gap.
    private readonly int _firstGap = CountWithoutGap(numbers);
    private readonly bool _hasNames = Array.Exists(names, name => name[0] is < '0' or > '9');

    /// <summary>Replaces each match by what the evaluator returns.</summary>
    public string Transform(string input, TransducerEvaluator evaluator) =>
        ToText(Argument.NotNull(input).AsSpan(), input, new Returning(Argument.NotNull(evaluator)), evaluator: null);

    /// <summary>Replaces each match by what the evaluator writes.</summary>
    public string Transform<TState>(ReadOnlySpan<char> input, TState state, TransducerEvaluator<TState> evaluator) =>
        ToText(input, original: null, state, Argument.NotNull(evaluator));

    /// <summary>Writes the text between the matches, and lets the evaluator write that for each.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Transform<TState>(ReadOnlySpan<char> input, IBufferWriter<char> output, TState state, TransducerEvaluator<TState> evaluator)
    {
        rule.Start(out var matches, input.Length);
        Run(input, ref matches, new CallersWriter(Argument.NotNull(output)), state, Argument.NotNull(evaluator));
    }

    /// <summary>Where a group stands among the notes of a match; negative if there is no such group.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal int PlaceOf(int number) => (uint)number < (uint)_firstGap ? number : Array.BinarySearch(numbers, number);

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
        var isPlain = !_hasNames && _firstGap == numbers.Length;
        return isPlain && int.TryParse(name, NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? PlaceOf(number) : -1;
    }

    private static int CountWithoutGap(int[] numbers)
    {
        var count = 0;
        while (count < numbers.Length && numbers[count] == count)
        {
            count++;
        }

        return count;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private string ToText<TState>(ReadOnlySpan<char> input, string? original, TState state, TransducerEvaluator<TState>? evaluator)
    {
        rule.FindIn(input, out var matches);
        if (rule.LeavesUnchanged(matches))
        {
            return original ?? input.ToString();
        }

        var buffer = TextBuffer.Rent(input.Length);
        try
        {
            var hasMatched = Run(input, ref matches, new OwnBuffer(buffer), state, evaluator);
            return hasMatched ? buffer.Text.ToString() : original ?? input.ToString();
        }
        finally
        {
            buffer.Release();
        }
    }

    // The evaluator runs only between batches, when no matcher is using this thread's trail. So it may call any transducer.
    private bool Run<TTarget, TState>(
        ReadOnlySpan<char> input, scoped ref Matches matches, TTarget target, TState state, TransducerEvaluator<TState>? evaluator)
        where TTarget : struct, ITarget
    {
        RuleInterpreter? interpreter = null;
        var (copied, hasMatched) = (0, false);
        try
        {
            do
            {
                rule.FindAll(input, ref matches, ref interpreter, offset: 0);
                copied = WriteBatch(input, copied, matches.Notes, target, state, evaluator);
                hasMatched |= matches.NoteCount > 0;
                matches.NoteCount = 0;
            }
            while (matches.Position >= 0);
        }
        finally
        {
            interpreter?.Release();
        }

        target.Write(input.Slice(copied));
        return hasMatched;
    }

    // A method of its own, as the JIT keeps the variables of a try block in memory.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private int WriteBatch<TTarget, TState>(
        ReadOnlySpan<char> input, int copied, ReadOnlySpan<int> notes, TTarget target, TState state, TransducerEvaluator<TState>? evaluator)
        where TTarget : struct, ITarget
    {
        for (; !notes.IsEmpty; notes = notes.Slice(_notesPerMatch))
        {
            target.Write(input.Slice(copied, notes[0] - copied));
            copied = notes[1];
            if (typeof(TState) == typeof(Returning))
            {
                target.Write(Unsafe.As<TState, Returning>(ref state).Evaluator(new(input, notes, this)).AsSpan());
            }
            else
            {
                evaluator!(new(input, notes, this), state, target.Writer);
            }
        }

        return copied;
    }

    /// <summary>As the state, it stands for an evaluator that returns its text.</summary>
    private readonly record struct Returning(TransducerEvaluator Evaluator);
}
