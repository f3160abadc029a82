using TransducerGen.Core.Analysis.Lengths;
using TransducerGen.Core.Constructions;
using TransducerGen.Core.Machines;

namespace TransducerGen.Core.Analysis;

/// <summary>An accepted input of n code units gives at most <c>PerUnit * n + Constant</c> code units of output.</summary>
/// <remarks>Both numbers stop at <see cref="int.MaxValue"/>, which no buffer exceeds, so the sum for any n fits in a long.</remarks>
public sealed record OutputBound(long PerUnit, long Constant)
{
    internal const long Ceiling = int.MaxValue;

    private static readonly Limits OnePassLimits = new(MaxStates: 500);

    /// <summary>Never passes a limit: where a tight bound costs too much, it gives a looser one.</summary>
    /// <param name="machine">A bounded streaming machine, or any two-way machine.</param>
    public static OutputBound Of(Machine machine, bool utf8, CancellationToken ct)
    {
        var measure = new OutputMeasure(machine.Alphabet, utf8);
        if (machine is StreamingMachine streaming)
        {
            return StreamingLengths.GraphOf(streaming, measure, ct).Bound(ct);
        }

        var twoWay = (TwoWayMachine)machine;
        var byCell = TwoWayLengths.GraphOf(twoWay, measure, ct).Bound(ct);
        try
        {
            // The one-pass form knows which states can share a cell.
            var onePass = Of(TwoWayToCopyless.Build(twoWay, new("Bounding the length of the output", OnePassLimits, ct)), utf8, ct);
            return (onePass.PerUnit, onePass.Constant).CompareTo((byCell.PerUnit, byCell.Constant)) < 0 ? onePass : byCell;
        }
        catch (LimitExceededException)
        {
            return byCell;
        }
    }
}
