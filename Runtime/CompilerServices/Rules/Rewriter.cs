using System.Buffers;
using System.Diagnostics.CodeAnalysis;

namespace TransducerGen.CompilerServices;

/// <summary>
/// Rewrite rules. A generated class supplies a matcher that is fast but may give up, and the same rules as a program for the
/// <see cref="RuleInterpreter"/>, which never does. Matches are only noted, and the result is then written once.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract partial class Rewriter : TextTransducer
{
    // What a short text gets on top of its share of fuel, in code units.
    private const int SpareUnits = 16;

    // An attempt that was cut is made again from its start only while that is cheap. The interpreter can go on from where it stopped.
    private const int MaxRetriedLength = 1024;

    // If the notes fill up within so many code units, a sieve is faster than the matcher.
    private const int DenseLength = 8192;

    private readonly Part[][] _parts;
    private readonly Replacements<char> _utf16;
    private readonly SimpleReplacement? _simple;
    private readonly Callee? _otherwise;
    private readonly int _notesPerMatch;
    private readonly int _fuelPerUnit;
    private readonly bool _readsCodeUnits;
    private Replacements<byte>? _utf8;
    private RuleProgram? _program;

    /// <summary>Describes the rules.</summary>
    /// <param name="utf16Bound">On the length of the output.</param>
    /// <param name="utf8Bound">The same in bytes.</param>
    /// <param name="groups">How many groups the matcher notes with each match; at most 254.</param>
    /// <param name="lookbehind">
    /// How many characters before its start an attempt may read; <see cref="int.MaxValue"/> for any number.
    /// </param>
    /// <param name="fuelPerUnit">The steps that the matcher may take for each code unit.</param>
    /// <param name="readsCodeUnits">
    /// Whether a surrogate pair is two characters. UTF-8 is then converted, and not given to the matcher.
    /// </param>
    /// <param name="otherwise">If not null, it is from <see cref="Callee.Rejecting"/>, for text that is in no match.</param>
    /// <param name="sieve">The same rule, if it is one that a sieve can apply.</param>
    /// <param name="replacements">One for each rule.</param>
    [SuppressMessage("ApiDesign", "RS0022", Justification = "The base class has no protected members to expose.")]
    protected Rewriter(
        LengthBound utf16Bound,
        LengthBound utf8Bound,
        int groups,
        int lookbehind,
        int fuelPerUnit,
        bool readsCodeUnits,
        Callee? otherwise,
        Sieve? sieve,
        params Part[][] replacements)
        : base(utf16Bound, utf8Bound)
    {
        (_parts, _otherwise, Lookbehind, Sieve) = (replacements, otherwise, lookbehind, sieve);
        (_fuelPerUnit, _readsCodeUnits) = (fuelPerUnit, readsCodeUnits);
        _notesPerMatch = 2 + (2 * groups) + (replacements.Length > 1 ? 1 : 0);
        _utf16 = new(replacements, _notesPerMatch, otherwise);
        _simple = replacements.Length == 1 && _utf16.HaveKnownLength ? SimpleReplacement.Of(replacements[0]) : null;
    }

    internal int Lookbehind { get; }

    internal Sieve? Sieve { get; }

    /// <summary>Another form of the same function, if that is better at input in pieces.</summary>
    protected virtual TextTransducer? ForStreams => null;

    /// <inheritdoc/>
    public sealed override OperationStatus Transform(ReadOnlySpan<char> input, Span<char> destination, out int written) =>
        ToSpan(input, destination, out written);

    /// <inheritdoc/>
    public sealed override OperationStatus Transform(ReadOnlySpan<byte> utf8, Span<byte> destination, out int written) =>
        _readsCodeUnits ? Fill(utf8, destination, out written) : ToSpan(utf8, destination, out written);

    internal sealed override bool TryAppend(ReadOnlySpan<char> input, ref Output<char> output, bool throwIfRejected) =>
        Append(input, ref output, throwIfRejected, skipsUnchanged: false) != StageResult.Rejected;

    internal sealed override bool TryAppend(ReadOnlySpan<byte> input, ref Output<byte> output, bool throwIfRejected) => _readsCodeUnits
        ? TranscodingPass.TryAppend(this, input, ref output, throwIfRejected)
        : Append(input, ref output, throwIfRejected, skipsUnchanged: false) != StageResult.Rejected;

    internal sealed override StageResult AppendIfChanged(ReadOnlySpan<char> input, ref Output<char> output, bool throwIfRejected) =>
        Append(input, ref output, throwIfRejected, skipsUnchanged: true);

    internal sealed override Pass<char> StartUtf16Pass() => ForStreams?.StartUtf16Pass() ?? new RewriterPass<char>(this);

    internal sealed override Pass<byte> StartUtf8Pass() => ForStreams?.StartUtf8Pass() ?? (
        _readsCodeUnits ? new TranscodingPass(StartUtf16Pass())
        : _utf16.HaveKnownLength ? new RewriterPass<byte>(this)
        : new HalfKeepingPass(new RewriterPass<byte>(this)));

    /// <summary>Starts at the first place, with fuel for so many code units.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void Start(out Matches matches, int units) =>
        Matches.Start(out matches, ((long)units + SpareUnits) * _fuelPerUnit, _readsCodeUnits);

    /// <summary>Runs only the matcher over a whole text. For most texts it finds all there is.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void FindIn<TUnit>(scoped ReadOnlySpan<TUnit> text, out Matches matches)
    {
        Start(out matches, text.Length);
        Find(text, ref matches);
    }

    /// <summary>Whether what <see cref="FindIn"/> has found shows that the text is its own result.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal bool LeavesUnchanged(in Matches matches) => matches.NoteCount == 0 && matches.Position < 0 && _otherwise is null;

    /// <summary>Writes the text from <paramref name="copied"/> on, as far as it is decided, and tells how far that is.</summary>
    /// <param name="text">Does not end inside a character.</param>
    /// <param name="copied">Where the output has got to.</param>
    /// <param name="matches">May hold matches already.</param>
    /// <param name="interpreter">Null until it is needed. The caller releases it.</param>
    /// <param name="offset">Of the text in the whole input.</param>
    /// <param name="output">Gets the result.</param>
    /// <param name="throwIfRejected">If false, a rejection gives -1.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal int Rewrite<TUnit>(
        scoped ReadOnlySpan<TUnit> text,
        int copied,
        scoped ref Matches matches,
        ref RuleInterpreter? interpreter,
        long offset,
        ref Output<TUnit> output,
        bool throwIfRejected = true)
    {
        for (var isFull = true; isFull; matches.NoteCount = 0)
        {
            FindAll(text, ref matches, ref interpreter, offset);
            isFull = matches.IsFull && matches.Position >= 0;
            var decided = matches.Position < 0 ? text.Length : matches.Position;
            var position = throwIfRejected ? offset : PartWriter.Quietly;
            if (!ReplacementsIn<TUnit>().TryAppend(text, copied, decided, matches.Notes, position, ref output))
            {
                return -1;
            }

            if (isFull && Sieve is not null && decided - copied < DenseLength)
            {
                matches.Position = decided += Sieve.Append(text.Slice(decided), isLast: !matches.MoreInput, ref output);
            }

            copied = decided;
        }

        return copied;
    }

    /// <summary>Makes attempts from <see cref="Matches.Position"/> on, until none is left, the notes are full or it gives up.</summary>
    protected abstract void Find(ref char input, int length, ref Matches matches);

    /// <inheritdoc cref="Find(ref char, int, ref Matches)"/>
    protected abstract void Find(ref byte input, int length, ref Matches matches);

    /// <summary>The rules for the interpreter. Most processes never ask.</summary>
    protected abstract RuleProgram LoadProgram();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal Replacements<TUnit> ReplacementsIn<TUnit>() =>
        Unsafe.As<Replacements<TUnit>>(typeof(TUnit) == typeof(char) ? _utf16 : _utf8 ??= new(_parts, _notesPerMatch, _otherwise));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Find<TUnit>(scoped ReadOnlySpan<TUnit> text, ref Matches matches)
    {
        if (typeof(TUnit) == typeof(char))
        {
            Find(ref Unsafe.As<TUnit, char>(ref MemoryMarshal.GetReference(text)), text.Length, ref matches);
        }
        else
        {
            Find(ref Unsafe.As<TUnit, byte>(ref MemoryMarshal.GetReference(text)), text.Length, ref matches);
        }
    }

    /// <summary>Goes on until no attempt is left, the notes are full, or an attempt needs more input.</summary>
    internal void FindAll<TUnit>(scoped ReadOnlySpan<TUnit> text, ref Matches matches, ref RuleInterpreter? interpreter, long offset)
    {
        while (matches.Position >= 0 && !matches.IsFull)
        {
            if (matches.Fuel >= 0 && interpreter is not { IsSuspended: true })
            {
                matches.Resume();
                Find(text, ref matches);
                if (matches.Position < 0 || matches.IsFull || (matches.NeedsInput && text.Length - matches.Position <= MaxRetriedLength))
                {
                    return;
                }
            }

            interpreter ??= RuleInterpreter.Rent(_program ??= LoadProgram(), Lookbehind);
            if (!interpreter.TryAttempt(ref MemoryMarshal.GetReference(text), text.Length, offset, ref matches))
            {
                return;
            }
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private StageResult Append<TUnit>(ReadOnlySpan<TUnit> input, ref Output<TUnit> output, bool throwIfRejected, bool skipsUnchanged)
    {
        FindIn(input, out var matches);
        return skipsUnchanged && LeavesUnchanged(matches) ? StageResult.Unchanged
            : TryFinish(input, ref matches, ref output, throwIfRejected) ? StageResult.Written
            : StageResult.Rejected;
    }

    /// <summary>Writes the result for a whole input, after <see cref="FindIn"/>.</summary>
    private bool TryFinish<TUnit>(
        scoped ReadOnlySpan<TUnit> input, scoped ref Matches matches, ref Output<TUnit> output, bool throwIfRejected)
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

    // Most inputs have few matches and need no interpreter, so that case has no pool and no finally block.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private OperationStatus ToSpan<TUnit>(ReadOnlySpan<TUnit> input, Span<TUnit> destination, out int written)
    {
        Overlaps.Refuse(input, destination);
        FindIn(input, out var matches);
        written = matches.Position < 0 ? ReplacementsIn<TUnit>().TryFill<Tight>(input, 0, input.Length, matches.Notes, destination) : -1;
        return written >= 0 ? OperationStatus.Done : FillInSteps(input, ref matches, destination, out written);
    }

    private OperationStatus FillInSteps<TUnit>(
        ReadOnlySpan<TUnit> input, scoped ref Matches matches, Span<TUnit> destination, out int written)
    {
        var output = Output<TUnit>.Filling(destination);
        try
        {
            return output.Conclude(TryFinish(input, ref matches, ref output, throwIfRejected: false), out written);
        }
        finally
        {
            output.Dispose();
        }
    }
}
