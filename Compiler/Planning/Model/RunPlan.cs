using TransducerGen.Core;
using TransducerGen.Core.Machines;

namespace TransducerGen.Compiler.Planning;

/// <summary>A machine of either kind with its registers turned into variables and ropes. It is the same for both encodings.</summary>
/// <param name="Start">Sets the variables before the first character; it writes nothing and does not move.</param>
internal sealed record RunPlan(Machine Machine, Step Start, EquatableArray<Node> Nodes, EquatableArray<Variable> Variables)
{
    public bool IsOnePass => Machine is StreamingMachine;

    public IEnumerable<RopeOperation> RopeOperations => Nodes.SelectMany(node => node.Steps).SelectMany(step => step.RopeOperations);
}

/// <summary>A state of the machine, or one of several copies of it whose registers have different shapes.</summary>
/// <param name="Arms">A class that no arm takes is rejected.</param>
/// <param name="Held">The pieces of the input that registers hold here.</param>
internal sealed record Node(
    int State, string Name, EquatableArray<Arm> Arms, Step? AtEnd, Step? AtBegin = null, EquatableArray<SlicePiece> Held = default)
{
    public IEnumerable<Step> Steps => Arms.Select(arm => arm.Step).Append(AtEnd).Append(AtBegin).OfType<Step>();
}

internal sealed record Arm(EquatableArray<int> Classes, Step Step);

/// <summary>What one transition does, in this order. All of it reads the variables as they were before.</summary>
/// <param name="Target">A node, or <see cref="Accept"/>.</param>
internal sealed record Step(
    EquatableArray<Piece> Output,
    Move Move,
    int Target,
    EquatableArray<RopeOperation> RopeOperations = default,
    EquatableArray<OffsetUpdate> Offsets = default,
    EquatableArray<CountUpdate> Counts = default)
{
    public const int Accept = TwoWayTransition.Accept;
}

/// <param name="Added">Null empties the rope.</param>
/// <param name="KeepsSource">When a rope is added, whether it is needed again.</param>
internal sealed record RopeOperation(int Rope, Piece? Added, bool AtFront = false, bool KeepsSource = false);

internal readonly record struct OffsetUpdate(int Variable, Place Value);

internal readonly record struct CountUpdate(int Variable, Count Value);

internal sealed record Variable(string Name, bool IsCount);
