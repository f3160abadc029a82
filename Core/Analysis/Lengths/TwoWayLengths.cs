using TransducerGen.Core.Machines;

namespace TransducerGen.Core.Analysis.Lengths;

/// <summary>A run that ends is in each state at most once on each cell, so a cell gives at most what all states emit on it.</summary>
internal static class TwoWayLengths
{
    public static LengthGraph GraphOf(TwoWayMachine machine, OutputMeasure measure, CancellationToken ct)
    {
        var graph = new LengthGraph();
        graph.AddStart(0);
        graph.AddEnd(0, Written(state => state.AtBegin, default) + Written(state => state.AtEnd, default));
        for (var index = 0; index < machine.Alphabet.Count; index++)
        {
            ct.ThrowIfCancellationRequested();
            foreach (var size in measure.SizesIn([index]))
            {
                graph.AddEdge(0, 0, size.Units, Written(state => state.OnClass[index], size));
            }
        }

        return graph;

        long Written(Func<TwoWayState, TwoWayTransition?> transitionOf, CharacterSize size) =>
            machine.States.Sum(state => transitionOf(state) is { } transition ? measure.LengthOf(transition.Emit, size) : 0);
    }
}
