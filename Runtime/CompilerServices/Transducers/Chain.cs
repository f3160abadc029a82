using System.Diagnostics.CodeAnalysis;

namespace TransducerGen.CompilerServices;

/// <summary>What came of a stage.</summary>
internal enum StageResult
{
    Written,

    /// <summary>The result is the input, and nothing was written.</summary>
    Unchanged,
    Rejected,
}

/// <summary>
/// Stages, each of which reads the output of the one before. Two buffers take turns, and a stage with nothing to do copies nothing.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class Chain : TextTransducer
{
    internal const int BufferLength = 512;

    private readonly TextTransducer[] _stages;
    private readonly string[] _names;

    /// <summary>Joins stages.</summary>
    /// <param name="utf16Bound">On the length of the output.</param>
    /// <param name="utf8Bound">The same in bytes.</param>
    /// <param name="stages">At least one.</param>
    /// <param name="names">What a rejection calls each; empty for one that it does not name.</param>
    [SuppressMessage("ApiDesign", "RS0022", Justification = "The base class has no protected members to expose.")]
    protected Chain(LengthBound utf16Bound, LengthBound utf8Bound, TextTransducer[] stages, string[] names)
        : base(utf16Bound, utf8Bound) => (_stages, _names) = (stages, names);

    /// <summary>A stage that makes the calls which the machine before it has marked.</summary>
    /// <param name="callees">By the numbers in the marks.</param>
    public static TextTransducer Calls(params Callee[] callees) => new MarkedCalls(callees);

    /// <inheritdoc/>
    public sealed override string Transform(string input) => ToText(Argument.NotNull(input).AsSpan(), input, throwIfRejected: true)!;

    [MethodImpl(MethodImplOptions.NoInlining)]
    internal override unsafe bool TryAppend(ReadOnlySpan<char> input, ref Output<char> output, bool throwIfRejected)
    {
        if (input.Length is > 0 and <= ShortRun.MaxLength)
        {
            fixed (char* first = &MemoryMarshal.GetReference(input))
            {
                ShortRun.Start(out var run, first, input.Length);
                Run(ref run);
                if (!run.HasGivenUp)
                {
                    output.Append(run.Text);
                    return true;
                }
            }
        }

        return Append(input, ref output, throwIfRejected);
    }

    internal override bool TryAppend(ReadOnlySpan<byte> input, ref Output<byte> output, bool throwIfRejected) =>
        Append(input, ref output, throwIfRejected);

    internal override Pass<char> StartUtf16Pass() => new ChainPass<char>(this, Array.ConvertAll(_stages, stage => stage.StartUtf16Pass()));

    internal override Pass<byte> StartUtf8Pass() => new ChainPass<byte>(this, Array.ConvertAll(_stages, stage => stage.StartUtf8Pass()));

    /// <summary>A rejection by a stage as one by the chain. Past the first stage the position is in another text, and so a guess.</summary>
    internal TransducerException Explain(TransducerException rejection, int stage, long inputLength) =>
        rejection.Within(_names[stage], Math.Min(rejection.Position, inputLength));

    /// <summary>Sends a short text through each stage.</summary>
    protected abstract void Run(ref ShortRun run);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private protected sealed override unsafe string? ToText(ReadOnlySpan<char> input, string? original, bool throwIfRejected)
    {
        if (input.Length is > 0 and <= ShortRun.MaxLength)
        {
            fixed (char* first = &MemoryMarshal.GetReference(input))
            {
                ShortRun.Start(out var run, first, input.Length);
                Run(ref run);
                if (!run.HasGivenUp)
                {
                    return run.Text == input && original is not null ? original : Moves.StringOf(run.Text, original);
                }
            }
        }

        return ToTextInBuffers(input, original, throwIfRejected);
    }

    private string? ToTextInBuffers(ReadOnlySpan<char> input, string? original, bool throwIfRejected)
    {
        Span<char> stack = stackalloc char[2 * BufferLength];
        var first = Output<char>.Keeping(stack.Slice(0, BufferLength), expected: input.Length);
        var second = Output<char>.Keeping(stack.Slice(BufferLength), expected: input.Length);
        var stage = 0;
        try
        {
            return TryRun(input, _stages.Length, ref stage, ref first, ref second, throwIfRejected, out var text)
                ? Moves.StringOf(text, original)
                : null;
        }
        catch (TransducerException rejection) when (rejection.Cause is not null)
        {
            throw Explain(rejection, stage, input.Length);
        }
        finally
        {
            first.Dispose();
            second.Dispose();
        }
    }

    private unsafe bool Append<TUnit>(ReadOnlySpan<TUnit> input, ref Output<TUnit> output, bool throwIfRejected)
    {
        var units = stackalloc char[2 * BufferLength];
        var stack = new Span<TUnit>(units, 2 * BufferLength);
        var first = Output<TUnit>.Keeping(stack.Slice(0, BufferLength), expected: input.Length);
        var second = Output<TUnit>.Keeping(stack.Slice(BufferLength), expected: input.Length);
        var stage = 0;
        try
        {
            return TryRun(input, _stages.Length - 1, ref stage, ref first, ref second, throwIfRejected, out var text)
                && _stages[stage].TryAppend<TUnit>(text, ref output, throwIfRejected);
        }
        catch (TransducerException rejection) when (rejection.Cause is not null)
        {
            throw Explain(rejection, stage, input.Length);
        }
        finally
        {
            first.Dispose();
            second.Dispose();
        }
    }

    /// <summary>Runs the first stages, and gives their result, which is the input or is in one of the buffers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryRun<TUnit>(
        ReadOnlySpan<TUnit> input,
        int count,
        scoped ref int stage,
        scoped ref Output<TUnit> first,
        scoped ref Output<TUnit> second,
        bool throwIfRejected,
        out ReadOnlySpan<TUnit> text)
    {
        text = input;
        for (var usesFirst = true; stage < count; stage++)
        {
            ref var target = ref usesFirst ? ref first : ref second;
            target.Clear();
            var result = _stages[stage].AppendIfChanged<TUnit>(text, ref target, throwIfRejected);
            if (result == StageResult.Rejected)
            {
                return false;
            }

            if (result == StageResult.Written)
            {
                text = target.Text;
                usesFirst = !usesFirst;
            }
        }

        return true;
    }
}
