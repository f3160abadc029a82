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
        var stage = 0;
        _read += piece.Length;
        try
        {
            do
            {
                scoped var text = piece.Slice(0, Math.Min(piece.Length, StepLength));
                piece = piece.Slice(text.Length);
                var ends = isLast && piece.IsEmpty;
                for (stage = 0; stage < stages.Length - 1; stage++)
                {
                    ref var target = ref stage % 2 == 0 ? ref first : ref second;
                    target.Clear();
                    stages[stage].Write(text, ends, ref target);
                    text = target.Text;
                }

                stages[stage].Write(text, ends, ref output);
            }
            while (!piece.IsEmpty);
        }
        catch (TransducerException rejection) when (rejection.Cause is not null)
        {
            throw chain.Explain(rejection, stage, _read);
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
}
