namespace TransducerGen.CompilerServices;

// Rules as a stage of a chain, and rules that make calls.
public abstract partial class Rewriter
{
    private CallingReplacements? _calls;

    internal Replacements<char> Utf16Replacements => _utf16;

    /// <summary>The transducer for rules whose replacements have calls, or that reject. This object must not be used by itself then.</summary>
    /// <param name="otherwise">If not null, it is from <see cref="Callee.Rejecting"/>, for text that is in no match.</param>
    public TextTransducer WithCalls(Callee? otherwise)
    {
        _calls = new(_parts, _notesPerMatch, otherwise);
        return new CallingRewriter(this, _readsCodeUnits);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void FindIn(ref char input, int length, out Matches matches)
    {
        Start(out matches, length);
        Find(ref input, length, ref matches);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    internal sealed override StageResult AppendIfChanged(ReadOnlySpan<char> input, ref Output<char> output, bool throwIfRejected)
    {
        Start(out var matches, input.Length);
        Find(input, ref matches);
        if (matches.Position >= 0)
        {
            RewriteWhole(input, ref matches, ref output);
        }
        else if (matches.NoteCount > 0)
        {
            _utf16.Append(input, 0, input.Length, matches.Notes, ref output);
        }
        else
        {
            return StageResult.Unchanged;
        }

        return StageResult.Written;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    internal StageResult AppendWithCalls<TUnit>(scoped ReadOnlySpan<TUnit> input, ref Output<TUnit> output, bool throwIfRejected, bool skipsUnchanged)
        where TUnit : unmanaged
    {
        Start(out var matches, input.Length);
        Find(input, ref matches);
        if (matches is { Position: < 0, NoteCount: 0 } && skipsUnchanged && _calls!.CopiesUnmatchedText)
        {
            return StageResult.Unchanged;
        }

        return TryAppendFound(input, ref matches, ref output, throwIfRejected) ? StageResult.Written : StageResult.Rejected;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    internal string? ToTextWithCalls(ReadOnlySpan<char> input, string? original, bool throwIfRejected)
    {
        FindIn(ref MemoryMarshal.GetReference(input), input.Length, out var matches);
        return matches is { Position: < 0, NoteCount: 0 } && _calls!.CopiesUnmatchedText
            ? original ?? input.ToString()
            : BuildWithCalls(input, original, ref matches, throwIfRejected);
    }

    private unsafe string? BuildWithCalls(ReadOnlySpan<char> input, string? original, scoped ref Matches matches, bool throwIfRejected)
    {
        var stack = stackalloc char[Chain.BufferLength];
        var output = Output<char>.Keeping(new(stack, Chain.BufferLength), expected: input.Length);
        try
        {
            return !TryAppendFound(input, ref matches, ref output, throwIfRejected) ? null
                : original is not null && output.Text.SequenceEqual(input) ? original
                : output.Text.ToString();
        }
        finally
        {
            output.Dispose();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryAppendFound<TUnit>(scoped ReadOnlySpan<TUnit> input, scoped ref Matches matches, ref Output<TUnit> output, bool throwIfRejected)
        where TUnit : unmanaged => matches.Position < 0
        ? _calls!.TryAppend(input, 0, input.Length, matches.Notes, throwIfRejected ? 0 : long.MinValue, ref output)
        : TryAppendMany(input, ref matches, ref output, throwIfRejected);

    private bool TryAppendMany<TUnit>(scoped ReadOnlySpan<TUnit> input, scoped ref Matches matches, ref Output<TUnit> output, bool throwIfRejected)
        where TUnit : unmanaged
    {
        RuleInterpreter? interpreter = null;
        try
        {
            return Rewrite(input, copied: 0, ref matches, ref interpreter, offset: 0, ref output, throwIfRejected) >= 0;
        }
        finally
        {
            interpreter?.Release();
        }
    }
}
