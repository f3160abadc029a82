namespace TransducerGen.Core.Analysis.Lengths;

/// <summary>
/// A graph in which each accepting run has a path from a start to an end that reads as many units and writes at least as many.
/// The least slope that bounds the output is the best ratio of units written to units read on any cycle.
/// </summary>
internal sealed class LengthGraph
{
    private const long NoPath = long.MinValue;
    private const int MinRounds = 16;
    private const int WorkPerSlope = 2_000_000;

    private readonly List<(int From, int To, int Read, long Written)> _edges = [];
    private readonly List<(int Node, long Written)> _ends = [];
    private readonly List<int> _starts = [];

    public void AddStart(int node) => _starts.Add(node);

    public void AddEnd(int node, long written) => _ends.Add((node, written));

    /// <summary>Adding the edges nearest to the ends first lets <see cref="Bound"/> settle in fewer rounds.</summary>
    public void AddEdge(int from, int to, int read, long written) => _edges.Add((from, to, read, written));

    public OutputBound Bound(CancellationToken ct)
    {
        var longestEnd = _ends.Select(end => end.Written).Append(0).Max();
        if (_edges.Select(edge => edge.Written).Append(longestEnd).Max() >= OutputBound.Ceiling)
        {
            return new(OutputBound.Ceiling, OutputBound.Ceiling);
        }

        // At the ratio of the steepest edge no step gains on the slope, which needs no search to show.
        var best = new OutputBound(_edges.Select(edge => (edge.Written + edge.Read - 1) / edge.Read).Append(0).Max(), longestEnd);
        for (long low = 0; low < best.PerUnit;)
        {
            var slope = (low + best.PerUnit) / 2;
            if (GreatestExcess(slope, ct) is { } excess)
            {
                best = new(slope, Math.Min(excess, OutputBound.Ceiling));
            }
            else
            {
                low = slope + 1;
            }
        }

        return best;
    }

    /// <summary>
    /// The most by which a path's output passes the slope, by Bellman and Ford's method. Null if the lengths do not settle:
    /// either a cycle is steeper, or the rounds ran out, and to take a steeper slope is sound in both cases.
    /// </summary>
    private long? GreatestExcess(long slope, CancellationToken ct)
    {
        var nodeCount = 1 + _edges.Select(edge => Math.Max(edge.From, edge.To)).Concat(_ends.Select(end => end.Node)).Concat(_starts).Max();
        var excess = Enumerable.Repeat(NoPath, nodeCount).ToArray();
        foreach (var (node, written) in _ends)
        {
            excess[node] = Math.Max(excess[node], written);
        }

        for (var rounds = Math.Min(nodeCount + 1, Math.Max(MinRounds, WorkPerSlope / _edges.Count)); rounds > 0; rounds--)
        {
            ct.ThrowIfCancellationRequested();
            var settled = true;
            foreach (var (from, to, read, written) in _edges)
            {
                if (excess[to] != NoPath && excess[to] + written - (slope * read) is var through && through > excess[from])
                {
                    excess[from] = through;
                    settled = false;
                }
            }

            if (settled)
            {
                return _starts.Select(start => excess[start]).Append(0).Max();
            }
        }

        return null;
    }
}
