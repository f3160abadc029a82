using TransducerGen.Core.Analysis.Lengths;
using TransducerGen.Core.Machines;

namespace TransducerGen.Core.Analysis;

/// <summary>An accepted input of n code units gives at most <c>PerUnit * n + Constant</c> code units of output.</summary>
/// <remarks>Both numbers stop at <see cref="int.MaxValue"/>, which no buffer exceeds, so the sum for any n fits in a long.</remarks>
public sealed record OutputBound(long PerUnit, long Constant)
{
    internal const long Ceiling = int.MaxValue;

    /// <summary>Never passes a limit: where a tight bound costs too much, it gives a looser one.</summary>
    /// <param name="machine">A bounded streaming machine, or any two-way machine.</param>
    public static OutputBound Of(Machine machine, bool utf8, CancellationToken ct)
    {
        var measure = new OutputMeasure(machine.Alphabet, utf8);
        var graph = machine is StreamingMachine streaming
            ? StreamingLengths.GraphOf(streaming, measure, ct)
            : TwoWayLengths.GraphOf((TwoWayMachine)machine, measure, ct);
        return graph.Bound(ct);
    }
}
