namespace TransducerGen.CompilerServices;

// The way to a string: all matches are noted first, and the result is then allocated at its exact size and filled once.
public abstract partial class Rewriter
{
    // More notes than this would take more memory than building the result in a buffer does.
    private const int MaxNotes = 1 << 24;

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public override string Transform(string input)
    {
        Start(out var matches, Argument.NotNull(input).Length);
        Find(ref Units.First(input), input.Length, ref matches);
        if (LeavesUnchanged(matches))
        {
            return input;
        }

        if (matches.Position < 0 && matches.NoteCount == _notesPerMatch && _simple is { } simple
            && simple.ReplaceOne(input, ref MemoryMarshal.GetReference(matches.Notes)) is { } result)
        {
            return result;
        }

        return Finish(input.AsSpan(), input, ref matches, throwIfRejected: true)!;
    }

    /// <summary>The characters of an argument that must not be null.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected static ReadOnlySpan<char> TextOf(string input) => Argument.NotNull(input).AsSpan();

    [MethodImpl(MethodImplOptions.NoInlining)]
    private protected sealed override string? ToText(ReadOnlySpan<char> input, string? original, bool throwIfRejected)
    {
        FindIn(input, out var matches);
        return LeavesUnchanged(matches) ? original ?? input.ToString() : Finish(input, original, ref matches, throwIfRejected);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private string? Finish(ReadOnlySpan<char> input, string? original, scoped ref Matches matches, bool throwIfRejected) =>
        !_utf16.HaveKnownLength ? BuildOnStack(input, original, ref matches, throwIfRejected)
        : matches.Position < 0 ? Build(input, original, matches.Notes)
        : Sieve is not null && matches.Position < DenseLength ? BuildInBuffer(input, original, ref matches, throwIfRejected)
        : ReplaceMany(input, original, ref matches);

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
        _utf16.TryFill<Tight>(input, 0, input.Length, notes, MemoryMarshal.CreateSpan(ref Units.First(result), result.Length));
#else
        fixed (char* first = result)
        {
            _utf16.TryFill<Tight>(input, 0, input.Length, notes, new(first, result.Length));
        }
#endif
        return result;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private string ReplaceMany(ReadOnlySpan<char> input, string? original, scoped ref Matches matches)
    {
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
        return BuildInBuffer(input, original, ref matches, throwIfRejected: true)!;

        // Offsets are not text, so there is nothing to clear.
        static void ReturnNotes(int[] notes) => Pool.Return(notes, used: 0);
    }

    // Where only writing the result tells its length.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private unsafe string? BuildOnStack(ReadOnlySpan<char> input, string? original, scoped ref Matches matches, bool throwIfRejected)
    {
        StackBuffer stack;
        if (matches.Position < 0 && input.Length <= ShortRun.MaxLength)
        {
            var copy = new Span<char>(&stack, input.Length);
            var room = new Span<char>((char*)&stack + ShortRun.MaxLength, StackBuffer.Length - ShortRun.MaxLength - Moves.Short);
            Moves.Exactly(ref MemoryMarshal.GetReference(input), ref *(char*)&stack, input.Length);
            if (_utf16.TryFill<Padded>(copy, 0, input.Length, matches.Notes, room) is >= 0 and var length)
            {
                return Moves.StringOf(room.Slice(0, length), original);
            }
        }

        return BuildInBuffer(input, original, ref matches, throwIfRejected, new(&stack, StackBuffer.Length));
    }

    private string? BuildInBuffer(
        ReadOnlySpan<char> input, string? original, scoped ref Matches matches, bool throwIfRejected, Span<char> initial = default)
    {
        var output = Output<char>.Keeping(initial, expected: input.Length);
        try
        {
            return TryFinish(input, ref matches, ref output, throwIfRejected) ? Moves.StringOf(output.Text, original) : null;
        }
        finally
        {
            output.Dispose();
        }
    }
}
