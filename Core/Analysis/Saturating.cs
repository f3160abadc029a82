namespace TransducerGen.Core.Analysis;

/// <summary>Arithmetic on counts, which are never negative, that stops at <see cref="long.MaxValue"/>.</summary>
internal static class Saturating
{
    public static long Add(long left, long right) => left > long.MaxValue - right ? long.MaxValue : left + right;

    public static long Multiply(long left, long right) =>
        (left | right) > int.MaxValue && right != 0 && left > long.MaxValue / right ? long.MaxValue : left * right;
}
