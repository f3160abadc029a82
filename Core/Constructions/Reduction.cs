using TransducerGen.Core.Constructions.Frames;
using TransducerGen.Core.Constructions.Reducing;
using TransducerGen.Core.Machines;

namespace TransducerGen.Core.Constructions;

/// <summary>
/// Makes machines smaller. The function stays, domain included, and so do copylessness, k-boundedness and aperiodicity.
/// An input outside the domain may be rejected sooner. Every method throws <see cref="LimitExceededException"/> when its budget runs out.
/// </summary>
public static class Reduction
{
    /// <summary>
    /// Drops useless states and the registers that are dead or constant, and merges states that differ at most in their registers.
    /// In a copyless machine, a value that is certain to come next in the output is emitted at once.
    /// The registers that stay keep their names, and are empty wherever they are dead.
    /// </summary>
    public static StreamingMachine Reduce(StreamingMachine machine, Budget budget) => ReduceAndMap(machine, budget).Machine;

    /// <returns>Also the new number of each old state, or -1 for one that was dropped.</returns>
    public static (StreamingMachine Machine, EquatableArray<int> NewStateOf) ReduceAndMap(StreamingMachine machine, Budget budget)
    {
        var (trimmed, kept) = Trim(machine, budget);
        var eager = trimmed.IsCopyless ? SlotOrder.Sort(SlotFusion.EmitEarly(trimmed, budget), budget) : trimmed;
        var (merged, blocks) = FrameStates.Merge(eager, budget);
        var newStateOf = Enumerable.Range(0, machine.StateCount).Select(state => blocks[kept[state]]);
        return (merged.ToStreamingMachine(budget), newStateOf.ToEquatableArray());
    }

    /// <summary>Folds stay moves, drops useless states and marker rules, and merges equivalent states.</summary>
    public static TwoWayMachine Reduce(TwoWayMachine machine, Budget budget) => TwoWayReduction.Reduce(machine, budget);

    /// <summary>
    /// Reduces a copyless machine, and also merges its registers: those always read side by side, and those never needed at once.
    /// It is for registers that a construction made. Those of a user are better left apart, as each is often one piece of the input.
    /// </summary>
    internal static StreamingMachine ReduceAndMergeRegisters(StreamingMachine copyless, Budget budget)
    {
        var fused = SlotFusion.Fuse(Trim(copyless, budget).Machine, budget);
        var merged = FrameStates.Merge(SlotOrder.Sort(fused, budget), budget).Machine;
        return RegisterPacking.Pack(merged, budget).ToStreamingMachine(budget);
    }

    private static (FrameMachine Machine, StateMap Map) Trim(StreamingMachine machine, Budget budget)
    {
        var (trimmed, map) = FrameStates.Trim(FrameMachine.Of(machine, budget), budget);
        return (SlotOrder.Sort(ConstantSlots.Inline(trimmed, budget), budget), map);
    }
}
