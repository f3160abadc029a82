namespace TransducerGen.CompilerServices;

// The way to a string: all matches are noted first, and the result is then allocated at its exact size and filled once.
public abstract partial class Rewriter
{
    // More notes than this would take more memory than building the result in a buffer does.
    private const int MaxNotes = 1 << 24;

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public sealed override string Transform(string input)
    {
        Start(out var matches, Argument.NotNull(input).Length);
        Find(ref Units.First(input), input.Length, ref matches);
        if (matches.Position < 0)
        {
            if (matches.NoteCount == 0)
            {
                return input;
            }

            if (matches.NoteCount == _notesPerMatch && _simple is { } simple)
            {
                return simple.ReplaceOne(input, ref MemoryMarshal.GetReference(matches.Notes)) ?? Build(input.AsSpan(), input, matches.Notes);
            }
        }

        return Finish(input.AsSpan(), input, ref matches);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private protected sealed override string ToText(ReadOnlySpan<char> input, string? original, bool throwIfRejected)
    {
        Start(out var matches, input.Length);
        Find(input, ref matches);
        return Finish(input, original, ref matches);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private string Finish(ReadOnlySpan<char> input, string? original, scoped ref Matches matches) =>
        matches.Position >= 0 ? ReplaceMany(input, original, ref matches)
        : matches.NoteCount == 0 ? original ?? input.ToString()
        : _utf16.HaveKnownLength ? Build(input, original, matches.Notes)
        : BuildInBuffer(input, original, ref matches);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private unsafe string Build(ReadOnlySpan<char> input, string? original, ReadOnlySpan<int> notes)
    {
        var length = input.Length + _utf16.Growth(notes);
        if (length == 0 || (length == input.Length && original is not null && _utf16.ChangeNothing(input, notes)))
        {
            return length == input.Length ? original ?? "" : "";
        }

        var result = Moves.NewString(length);
#if NET
        _utf16.Fill(input, 0, notes, MemoryMarshal.CreateSpan(ref Units.First(result), result.Length));
#else
        fixed (char* first = result)
        {
            _utf16.Fill(input, 0, notes, new(first, result.Length));
        }
#endif
        return result;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private string ReplaceMany(ReadOnlySpan<char> input, string? original, scoped ref Matches matches)
    {
        if (!_utf16.HaveKnownLength)
        {
            return BuildInBuffer(input, original, ref matches);
        }

        RuleInterpreter? interpreter = null;
        var (notes, count) = (Pool.Rent<int>(4096), 0);
        try
        {
            for (; count < MaxNotes; matches.NoteCount = 0)
            {
                FindAll(input, ref matches, ref interpreter, offset: 0);
                if (notes.Length - count < matches.NoteCount)
                {
                    var larger = Pool.Rent<int>(4 * notes.Length);
                    Array.Copy(notes, larger, count);
                    ReturnNotes(notes);
                    notes = larger;
                }

                matches.Notes.CopyTo(notes.AsSpan(count));
                count += matches.NoteCount;
                if (matches.Position < 0)
                {
                    return Build(input, original, notes.AsSpan(0, count));
                }
            }
        }
        finally
        {
            interpreter?.Release();
            ReturnNotes(notes);
        }

        Start(out matches, input.Length);
        return BuildInBuffer(input, original, ref matches);

        // Offsets are not text, so there is nothing to clear.
        static void ReturnNotes(int[] notes) => Pool.Return(notes, used: 0);
    }

    private string BuildInBuffer(ReadOnlySpan<char> input, string? original, scoped ref Matches matches)
    {
        var output = Output<char>.Keeping(default, expected: input.Length);
        try
        {
            RewriteWhole(input, ref matches, ref output);
            return original is not null && output.Text.SequenceEqual(input) ? original : output.Text.ToString();
        }
        finally
        {
            output.Dispose();
        }
    }
}
