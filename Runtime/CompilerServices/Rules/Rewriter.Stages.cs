namespace TransducerGen.CompilerServices;

// Rules as a stage of a chain, and rules that make calls.
public abstract partial class Rewriter
{
    private CallingReplacements? _calls;

    internal Replacements<char> Utf16Replacements => _utf16;

    /// <summary>The transducer for rules whose replacements have calls, or that reject. This object must not be used by itself then.</summary>
    /// <param name="otherwise">If not null, it is called for text that is in no match.</param>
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

        var isAccepted = matches.Position < 0
            ? _calls!.TryAppend(input, 0, input.Length, matches.Notes, throwIfRejected ? 0 : long.MinValue, ref output)
            : TryAppendMany(input, ref matches, ref output, throwIfRejected);
        return isAccepted ? StageResult.Written : StageResult.Rejected;
    }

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
