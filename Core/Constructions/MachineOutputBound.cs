using TransducerGen.Core.Analysis.Lengths;
using TransducerGen.Core.Machines;

namespace TransducerGen.Core.Constructions;

/// <summary>Bounds the output of either kind of machine. The one-pass form of a two-way machine often gives a tighter bound.</summary>
public static class MachineOutputBound
{
    private static readonly Limits OnePassLimits = new(MaxStates: 500);

    /// <summary>Never passes a limit: where a tight bound costs too much, it gives a looser one.</summary>
    /// <param name="machine">A bounded streaming machine, or any two-way machine.</param>
    public static OutputBound Of(Machine machine, bool utf8, CancellationToken ct)
    {
        if (machine is not TwoWayMachine twoWay)
        {
            return OutputBound.Of((StreamingMachine)machine, utf8, ct);
        }

        var byCell = OutputBound.Of(twoWay, utf8, ct);
        try
        {
            // The one-pass form knows which states can share a cell.
            var copyless = TwoWayToCopyless.Build(twoWay, new("Bounding the length of the output", OnePassLimits, ct));
            var onePass = OutputBound.Of(copyless, utf8, ct);
            return (onePass.PerUnit, onePass.Constant).CompareTo((byCell.PerUnit, byCell.Constant)) < 0 ? onePass : byCell;
        }
        catch (LimitExceededException)
        {
            return byCell;
        }
    }
}
