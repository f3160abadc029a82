using TransducerGen.Core;
using TransducerGen.Core.Constructions.Frames;
using TransducerGen.Core.Machines;

namespace TransducerGen.Compiler.Planning;

/// <summary>Plans a machine with one node for each state, and a rope for each register. It works at any size.</summary>
internal static class PlainPlanner
{
    private static readonly Step Start = new([], Move.Stay, Target: 0);

    public static RunPlan Plan(Machine machine, Budget budget) =>
        new(
            machine,
            Start,
            machine is StreamingMachine streaming ? NodesOf(streaming, budget) : NodesOf((TwoWayMachine)machine, budget),
            []);

    public static Step? FinalStep(StreamingState state, Func<Word, EquatableArray<Piece>> piecesOf) =>
        state.AtEnd is { } final ? new(piecesOf(final.Emit), Move.Stay, Step.Accept) : null;

    private static EquatableArray<Node> NodesOf(TwoWayMachine machine, Budget budget) => [.. machine.States.Select((state, index) =>
    {
        budget.Spend(machine.Alphabet.Count);
        var arms = RuleGroups.Of(machine.Alphabet, state).Select(group => new Arm(group.Classes, StepOf(group.Transition)!));
        return new Node(index, state.Name, [.. arms], StepOf(state.AtEnd), StepOf(state.AtBegin));
    })];

    private static Step? StepOf(TwoWayTransition? transition) =>
        transition is null ? null : new(Pieces.Of(transition.Emit), transition.Move, transition.Target);

    private static EquatableArray<Node> NodesOf(StreamingMachine machine, Budget budget)
    {
        var liveness = Liveness.Of(machine, budget);
        return [.. machine.States.Select((state, index) =>
        {
            budget.Spend(machine.Alphabet.Count);
            var arms = RuleGroups.Of(machine.Alphabet, state, liveness.IsLive)
                .Select(group => new Arm(group.Classes, StepOf(group.Transition)));
            return new Node(index, state.Name, [.. arms], FinalStep(state, Pieces.Of));
        })];

        // A register that dies is not emptied then, so any rope may hold stale text.
        Step StepOf(StreamingTransition transition) => new(Pieces.Of(transition.Emit), Move.Right, transition.Target, RopeScheduler.Order(
            transition.Update.Assignments.Select(assignment => (assignment.Register, Pieces.Of(assignment.Value))),
            machine.Registers.Count,
            survives: register => liveness.IsLive(transition.Target, register),
            mayHoldText: _ => true));
    }
}
