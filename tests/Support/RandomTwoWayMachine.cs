using TransducerGen.Core;
using TransducerGen.Core.Analysis;
using TransducerGen.Core.Machines;

namespace TransducerGen.TestSupport;

/// <summary>Draws one two-way machine for <see cref="RandomMachines"/>.</summary>
internal sealed class RandomTwoWayMachine(Random random, MachineShape shape, int stateCount)
{
    // A state is mostly entered in one direction and sweeps on in it. Wholly random moves seldom reach the end marker.
    private readonly Move[] _headings =
        [Move.Right, .. Enumerable.Range(1, stateCount - 1).Select(state => state == 1 || random.Next(3) == 0 ? Move.Left : Move.Right)];

    // How often a transition leads to any state at all rather than a later one. Only such transitions make loops and periods.
    private readonly double _disorder = 0.8 * random.NextDouble();

    public static TwoWayMachine Draw(Random random, MachineShape shape)
    {
        var maxStates = Math.Min(shape.MaxStates, random.Next(2, shape.MaxStates + 3));
        var total = shape.Total || random.Next(3) == 0;
        return RandomMachines.FirstThat(maxStates, stateCount => new RandomTwoWayMachine(random, shape, stateCount).Draw(total), machine =>
            RandomMachines.IsConnected(machine.StateCount, state => TargetsOf(machine.States[state])) &&
            TwoWayOutcomes.Of(machine, new("Checking a random machine", Limits.Default, default)) is var outcomes &&
            (total ? outcomes.Rejected is null : outcomes is { Accepted: not null, Rejected: not { Count: < 2 } }));
    }

    private static IEnumerable<int> TargetsOf(TwoWayState state) =>
        state.OnClass.Append(state.AtBegin).Append(state.AtEnd).Select(rule => rule?.Target ?? -1);

    private TwoWayMachine Draw(bool total) => new(shape.Alphabet, [.. Enumerable.Range(0, stateCount).Select(state =>
    {
        var rules = Enumerable.Range(0, 4).Select(_ => total || random.Next(16) > 0 ? DrawTransition(state, marker: null) : null).ToArray();
        return new TwoWayState(
            $"S{state}",
            DrawTransition(state, Move.Left),
            [.. random.GetItems(rules, shape.Alphabet.Count)],
            DrawTransition(state, Move.Right));
    })]);

    /// <param name="marker">On a marker, the move that would leave the tape.</param>
    private TwoWayTransition DrawTransition(int state, Move? marker)
    {
        var length = random.Next(marker is null ? 3 : 2);
        var emit = Word.Of(Enumerable.Range(0, length).Select(_ => RandomMachines.DrawText(random, shape, marker is null)));
        var target = random.Next(2) == 0 && _headings[state] != marker
            ? state
            : random.Next(random.NextDouble() < _disorder ? 0 : state, stateCount);
        if (marker == Move.Right && (target == state || random.Next(3) == 0))
        {
            return new(emit, Move.Stay, TwoWayTransition.Accept);
        }

        var move = random.Next(10) == 0 ? (Move)random.Next(-1, 2) : _headings[target];
        return new(emit, move != marker ? move : random.Next(4) == 0 ? Move.Stay : (Move)(-(int)move), target);
    }
}
