namespace TransducerGen.CompilerServices;

/// <summary>
/// A short text on its way through the stages of a <see cref="Chain"/>, with all that they need on the stack. Generated code names each
/// stage, so that none costs a virtual call. It gives up on anything out of the ordinary, and the chain then starts again in the usual way.
/// </summary>
/// <remarks>As for <see cref="Matches"/>, it holds no reference so that the JIT need not clear it.</remarks>
[EditorBrowsable(EditorBrowsableState.Never)]
public unsafe ref struct ShortRun
{
    /// <summary>Of the input. It leaves the text room to double.</summary>
    internal const int MaxLength = BufferLength / 2;

    private const int BufferLength = StackBuffer.Length / 2;

    internal bool HasGivenUp;

    private char* _text;
    private int _length;

    // Whether the text is in a buffer, where short pieces of it can be copied as whole vectors.
    private bool _isPadded;

    // The offset of the buffer that does not hold the text.
    private int _free;
    private Matches _matches;
    private StackBuffer _buffers;

    /// <summary>As the stages so far have left it.</summary>
    public readonly ReadOnlySpan<char> Text => new(_text, _length);

    private Span<char> Free => new((char*)Unsafe.AsPointer(ref _buffers) + _free, BufferLength - Moves.Short);

    /// <summary>Applies rules, and tells whether they may have changed the text.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Through(Rewriter rules)
    {
        rules.FindIn(Text, out _matches);
        if (rules.LeavesUnchanged(_matches))
        {
            return false;
        }

        Rewrite(rules.ReplacementsIn<char>());
        return true;
    }

    /// <summary>The same for rules that have a <see cref="Sieve"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Sift(Rewriter rules)
    {
        var progress = rules.Sieve!.Sift(ref *_text, _length, ref MemoryMarshal.GetReference(Free), BufferLength - Moves.Short);
        if (progress.Position < _length)
        {
            return Through(rules);
        }

        Swap(progress.Written);
        return true;
    }

    /// <summary>Applies any stage.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Through(TextTransducer stage)
    {
        var output = Output<char>.Keeping(Free);
        Take(stage.AppendIfChanged(Text, ref output, throwIfRejected: false), ref output);
    }

    /// <param name="run">Is readied in place, since it is large.</param>
    /// <param name="input">It must be pinned.</param>
    /// <param name="length">At most <see cref="MaxLength"/>.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static void Start(out ShortRun run, char* input, int length)
    {
#pragma warning disable CS8500 // Unsafe.SkipInit takes no ref struct; taking the address counts as assigning it.
        fixed (ShortRun* same = &run)
        {
            same->_text = input;
            (same->_length, same->_free, same->_isPadded, same->HasGivenUp) = (length, 0, false, false);
        }
#pragma warning restore CS8500
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Rewrite(Replacements<char> replacements)
    {
        if (_matches.Position >= 0)
        {
            GiveUp();
            return;
        }

        var length = _isPadded
            ? replacements.TryFill<Padded>(Text, 0, _length, _matches.Notes, Free)
            : replacements.TryFill<Tight>(Text, 0, _length, _matches.Notes, Free);
        if (length >= 0)
        {
            Swap(length);
        }
        else
        {
            RewriteInSteps(replacements);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void RewriteInSteps(Replacements<char> replacements)
    {
        var output = Output<char>.Keeping(Free);
        var isAccepted = replacements.TryAppend(Text, 0, _length, _matches.Notes, PartWriter.Quietly, ref output);
        Take(isAccepted ? StageResult.Written : StageResult.Rejected, ref output);
    }

    private void Take(StageResult result, scoped ref Output<char> output)
    {
        if (result == StageResult.Rejected || output.IsInPool)
        {
            output.Dispose();
            GiveUp();
        }
        else if (result == StageResult.Written)
        {
            Swap(output.Text.Length);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Swap(int length)
    {
        _text = (char*)Unsafe.AsPointer(ref _buffers) + _free;
        (_length, _free, _isPadded) = (length, BufferLength - _free, true);
    }

    // The later stages get an empty text, and what they make of it is ignored.
    private void GiveUp() => (HasGivenUp, _length) = (true, 0);
}
