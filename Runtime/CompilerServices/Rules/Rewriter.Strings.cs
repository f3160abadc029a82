namespace TransducerGen.CompilerServices;

// The way to a string: all matches are noted first, and the result is then allocated at its exact size and filled once.
public abstract partial class Rewriter
{
    // More notes than this would take more memory than building the result in a buffer does.
    private const int MaxNotes = 1 << 24;

    /// <inheritdoc/>
    public sealed override string Transform(string input) => Replace(Argument.NotNull(input).AsSpan(), input);

    private protected sealed override string ToText(ReadOnlySpan<char> input, string? original, bool throwIfRejected) => Replace(input, original);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static string Allocate(long length) => new('\0', length <= Pool.MaxLength ? (int)length : throw Pool.TooLong());

    [MethodImpl(MethodImplOptions.NoInlining)]
    private unsafe string Replace(ReadOnlySpan<char> input, string? original)
    {
        var room = stackalloc int[StackNotes];
        Start(out var matches, room, input.Length);
        Find(ref MemoryMarshal.GetReference(input), input.Length, ref matches);
        return matches.Position >= 0 ? ReplaceMany(input, original, ref matches)
            : matches.NoteCount == 0 ? original ?? input.ToString()
            : Build(input, original, ref matches);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private unsafe string Build(ReadOnlySpan<char> input, string? original, scoped ref Matches matches)
    {
        if (!_utf16.HaveKnownLength)
        {
            return BuildInBuffer(input, original, ref matches);
        }

        var notes = matches.Notes.Slice(0, matches.NoteCount);
        var length = input.Length + _utf16.Growth(notes);
        if (length == 0 || (length == input.Length && original is not null && _utf16.ChangeNothing(input, notes)))
        {
            return length == input.Length ? original ?? "" : "";
        }

        // No one else has seen the string yet, so it may still be written.
        var result = Allocate(length);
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
        RuleInterpreter? interpreter = null;
        int[]? rented = null;
        try
        {
            FindAll(input, ref matches, ref interpreter, offset: 0);
            while (matches.Position >= 0 && matches.NoteCount < MaxNotes && _utf16.HaveKnownLength)
            {
                var larger = Pool.Rent<int>(4 * matches.Notes.Length);
                matches.Notes.Slice(0, matches.NoteCount).CopyTo(larger);
                ReturnNotes(rented);
                matches.MoveNotesTo(rented = larger, _notesPerMatch);
                FindAll(input, ref matches, ref interpreter, offset: 0);
            }

            return matches.Position < 0 ? Build(input, original, ref matches) : BuildInBuffer(input, original, ref matches);
        }
        finally
        {
            interpreter?.Release();
            ReturnNotes(rented);
        }

        // Offsets are not text, so there is nothing to clear.
        static void ReturnNotes(int[]? notes)
        {
            if (notes is not null)
            {
                Pool.Return(notes, used: 0);
            }
        }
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
