namespace TransducerGen.CompilerServices;

/// <summary>
/// An input of n code units gives at most <paramref name="perUnit"/> * n + <paramref name="constant"/> code units of output.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct LengthBound(int perUnit, int constant)
{
    internal int For(int inputLength) => inputLength < 0
        ? throw new ArgumentOutOfRangeException(nameof(inputLength), inputLength, "A length cannot be negative.")
        : (int)Math.Min(int.MaxValue, ((long)inputLength * perUnit) + constant);
}
