namespace TransducerGen.CompilerServices;

/// <summary>
/// Sends each piece through all the stages, in steps that are small enough for the text between them to stay in the cache.
/// </summary>
internal sealed class ChainPass<TUnit>(Chain chain, Pass<TUnit>[] stages) : Pass<TUnit>
{
    private const int StepLength = 8 * 1024;

    private long _read;

    public override long Held
    {
        get
        {
            long held = 0;
            foreach (var stage in stages)
            {
                held += stage.Held;
            }

            return held;
        }
    }

    public override unsafe void Write(scoped ReadOnlySpan<TUnit> piece, bool isLast, ref Output<TUnit> output)
    {
        var units = stackalloc char[2 * Chain.BufferLength];
        var stack = new Span<TUnit>(units, 2 * Chain.BufferLength);
        var first = Output<TUnit>.Keeping(stack.Slice(0, Chain.BufferLength), expected: Math.Min(piece.Length, StepLength));
        var second = Output<TUnit>.Keeping(stack.Slice(Chain.BufferLength), expected: Math.Min(piece.Length, StepLength));
        _read += piece.Length;
        try
        {
            do
            {
                scoped var text = piece.Slice(0, Math.Min(piece.Length, StepLength));
                piece = piece.Slice(text.Length);
                var ends = isLast && piece.IsEmpty;
                TransducerException? rejection = null;
                for (var stage = 0; stage < stages.Length - 1; stage++)
                {
                    ref var target = ref stage % 2 == 0 ? ref first : ref second;
                    target.Clear();
                    rejection = Write(stage, text, ends && rejection is null, ref target) ?? rejection;
                    text = target.Text;
                }

                if ((Write(stages.Length - 1, text, ends && rejection is null, ref output) ?? rejection) is { } earliest)
                {
                    throw earliest;
                }
            }
            while (!piece.IsEmpty);
        }
        finally
        {
            first.Dispose();
            second.Dispose();
        }
    }

    public override void Reset()
    {
        foreach (var stage in stages)
        {
            stage.Reset();
        }

        _read = 0;
    }

    // A rejection waits, so that what the stage wrote before it still goes through the later ones, as it would after a cut.
    private TransducerException? Write(int stage, scoped ReadOnlySpan<TUnit> text, bool isLast, ref Output<TUnit> output)
    {
        try
        {
            stages[stage].Write(text, isLast, ref output);
            return null;
        }
        catch (TransducerException rejection) when (rejection.Cause is not null)
        {
            return chain.Explain(rejection, stage, _read);
        }
    }
}
