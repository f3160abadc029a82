using TransducerGen.Core.Machines;

namespace TransducerGen.Core.Analysis;

/// <summary>Where the run on a rejected input goes wrong.</summary>
/// <param name="State">The state with no rule for the character, or one in the loop.</param>
/// <param name="Position">Of the head, in characters: -1 on begin, and the length on end.</param>
/// <param name="Loop">The steps that repeat for ever; empty if the run stops.</param>
internal sealed record Rejection(int State, int Position, EquatableArray<(int State, TwoWayTransition Taken)> Loop)
{
    public static Rejection Of(Machine machine, Witness input, Budget budget)
    {
        int[] classes = [.. input.Characters.Select(machine.Alphabet.ClassOf)];
        return machine is StreamingMachine streaming ? Of(streaming, classes) : Of((TwoWayMachine)machine, classes, budget);
    }

    private static Rejection Of(StreamingMachine machine, int[] classes)
    {
        var (state, position) = (0, 0);
        while (position < classes.Length && machine.States[state].OnClass[classes[position]] is { } transition)
        {
            (state, position) = (transition.Target, position + 1);
        }

        return new(state, position, []);
    }

    private static Rejection Of(TwoWayMachine machine, int[] classes, Budget budget)
    {
        var visited = new Numbering<(int State, int Position)>();
        var steps = new List<(int, TwoWayTransition)>();
        var (state, position) = (0, -1);
        int Symbol() => position < 0 ? Tape.Begin : position == classes.Length ? Tape.End : classes[position];
        while (visited.NumberOf((state, position)) == steps.Count && machine.States[state].On(Symbol()) is { } transition)
        {
            budget.Spend(Cost.Entry);
            steps.Add((state, transition));
            (state, position) = (transition.Target, position + (int)transition.Move);
        }

        return new(state, position, steps.Skip(visited.NumberOf((state, position))).ToEquatableArray());
    }
}
