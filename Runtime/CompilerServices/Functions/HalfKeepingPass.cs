namespace TransducerGen.CompilerServices;

/// <summary>Keeps back a high surrogate that a decoder wrote last, so that the low one can still join it after the next piece.</summary>
internal sealed class HalfKeepingPass(Pass<byte> inner) : Pass<byte>
{
    private char _high;

    public override long Held => inner.Held;

    public override void Write(scoped ReadOnlySpan<byte> piece, bool isLast, ref Output<byte> output)
    {
        if (_high != 0)
        {
            output.AppendCharacter(_high);
        }

        inner.Write(piece, isLast, ref output);
        _high = isLast ? '\0' : output.TakeBackHigh();
    }

    public override void Reset()
    {
        inner.Reset();
        _high = '\0';
    }
}
