using TransducerGen.Core.Machines;

namespace TransducerGen.Core.Analysis.Lengths;

/// <summary>An accepted input of n code units gives at most <c>PerUnit * n + Constant</c> code units of output.</summary>
/// <remarks>Both numbers stop at <see cref="int.MaxValue"/>, which no buffer exceeds, so the sum for any n fits in a long.</remarks>
public sealed record OutputBound(long PerUnit, long Constant)
{
    internal const long Ceiling = int.MaxValue;

    /// <summary>The bound after the output has gone through something that has a bound of its own.</summary>
    public OutputBound Then(double perUnit, double constant) =>
        new((long)Math.Min(perUnit * PerUnit, Ceiling), (long)Math.Min((perUnit * Constant) + constant, Ceiling));

    /// <summary>Never passes a limit: where a tight bound costs too much, it gives a looser one.</summary>
    /// <param name="machine">It must be bounded.</param>
    public static OutputBound Of(StreamingMachine machine, bool utf8, CancellationToken ct) =>
        StreamingLengths.GraphOf(machine, new(machine.Alphabet, utf8), ct).Bound(ct);

    /// <summary>Takes it that every state may visit every character.</summary>
    internal static OutputBound Of(TwoWayMachine machine, bool utf8, CancellationToken ct) =>
        TwoWayLengths.GraphOf(machine, new(machine.Alphabet, utf8), ct).Bound(ct);
}
