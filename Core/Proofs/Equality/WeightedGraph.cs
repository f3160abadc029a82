using TransducerGen.Core.Analysis.Searches;
using TransducerGen.Core.Machines;

namespace TransducerGen.Core.Proofs.Equality;

internal readonly record struct Arc(int Target, int Weight);

[Flags]
internal enum CycleSigns
{
    None = 0,
    Positive = 1,
    Negative = 2,
    Both = Positive | Negative,
}

/// <summary>
/// The part of a graph that lies between a start and a goal, and what its strong components can add to the weight of a path.
/// </summary>
internal sealed class WeightedGraph
{
    private readonly Arc[][] _arcs;
    private readonly int _goal;
    private readonly Budget _budget;
    private readonly StrongComponents _components;
    private readonly List<int>[] _members;
    private readonly CycleSigns[] _signs;
    private readonly long[] _periods;

    public WeightedGraph(IReadOnlyList<Arc[]> arcs, int start, int goal, Budget budget)
    {
        (_arcs, _goal, _budget) = ([.. arcs], goal, budget);
        budget.Spend(arcs.Sum(ofNode => Cost.Entry + (long)ofNode.Length));
        _components = new(arcs.Count, [start], node => arcs[node].Select(arc => arc.Target));
        _members = [.. _components.Nodes.GroupBy(node => _components[node]).Select(members => members.ToList())];
        (_signs, _periods) = (new CycleSigns[_members.Length], new long[_members.Length]);

        var reachesGoal = new bool[_members.Length];
        var weights = new long?[arcs.Count];
        for (var component = 0; component < _members.Length; component++)
        {
            var members = _members[component];
            reachesGoal[component] = members.Exists(node => node == goal || Array.Exists(_arcs[node], Leads));
            members.ForEach(node => _arcs[node] = Array.FindAll(_arcs[node], Leads));
            _periods[component] = PeriodOf(members, weights);
        }

        Most = Extremes(CycleSigns.Positive);
        Least = Extremes(CycleSigns.Negative);

        bool Leads(Arc arc) => reachesGoal[_components[arc.Target]];
    }

    /// <summary>For each node, the greatest weight of a path to the goal that meets no positive cycle; null if there is none.</summary>
    public long?[] Most { get; }

    /// <summary>The same for the least weight, and negative cycles.</summary>
    public long?[] Least { get; }

    public Arc[] this[int node] => _arcs[node];

    /// <summary>The signs of the cycles that a path can go round once it is at a node, and still come back.</summary>
    public CycleSigns SignsAt(int node) => _signs[_components[node]];

    /// <summary>The greatest common divisor of their weights.</summary>
    public long PeriodAt(int node) => _periods[_components[node]];

    public static long Gcd(long left, long right) => right == 0 ? Math.Abs(left) : Gcd(right, left % right);

    /// <summary>For each node, a bit for each set of signs that some path to the goal meets.</summary>
    public Func<int, int> SignsAhead()
    {
        var ahead = new int[_members.Length];
        for (var component = 0; component < _members.Length; component++)
        {
            var later = _members[component].Contains(_goal) ? 1 : 0;
            foreach (var node in _members[component])
            {
                later = _arcs[node].Aggregate(later, (bits, arc) => bits | ahead[_components[arc.Target]]);
            }

            for (var signs = 0; signs <= (int)CycleSigns.Both; signs++)
            {
                ahead[component] |= ((later >> signs) & 1) << (signs | (int)_signs[component]);
            }
        }

        return node => ahead[_components[node]];
    }

    private bool IsInside(int node, Arc arc) => _components[arc.Target] == _components[node];

    // Each cycle is a sum of the amounts by which arcs disagree with the weights along a spanning tree.
    private long PeriodOf(List<int> members, long?[] weights)
    {
        var period = 0L;
        var pending = new Stack<int>([members[0]]);
        for (weights[members[0]] = 0; pending.Count > 0;)
        {
            var node = pending.Pop();
            foreach (var arc in _arcs[node].Where(arc => IsInside(node, arc)))
            {
                if (weights[arc.Target] is null)
                {
                    weights[arc.Target] = weights[node] + arc.Weight;
                    pending.Push(arc.Target);
                }

                period = Gcd(period, weights[node]!.Value + arc.Weight - weights[arc.Target]!.Value);
            }
        }

        return period;
    }

    /// <summary>Also marks the components that have a cycle of the sign.</summary>
    private long?[] Extremes(CycleSigns sign)
    {
        var factor = sign == CycleSigns.Positive ? 1 : -1;
        var best = new long?[_arcs.Length];
        var trial = new long?[_arcs.Length];
        var next = new int[_arcs.Length];
        best[_goal] = 0;
        for (var component = 0; component < _members.Length; component++)
        {
            var members = _members[component];
            if (_periods[component] != 0)
            {
                members.ForEach(node => trial[node] = 0);
            }

            if (_periods[component] != 0 && !Settles(members, trial, next, factor))
            {
                _signs[component] |= sign;
            }
            else
            {
                Settles(members, best, next, factor);
            }

            members.ForEach(node => trial[node] = null);
        }

        return Array.ConvertAll(best, weight => weight * factor);
    }

    /// <summary>Bellman and Ford's method, for the greatest weights. False on meeting a cycle that adds weight.</summary>
    /// <param name="next">The node through which each got its weight. A cycle of those adds weight.</param>
    private bool Settles(List<int> members, long?[] weights, int[] next, int factor)
    {
        members.ForEach(node => next[node] = -1);
        for (var round = 1; ; round++)
        {
            var changed = false;
            foreach (var node in members)
            {
                _budget.Spend(1 + (_arcs[node].Length / 2));
                foreach (var arc in _arcs[node])
                {
                    if (weights[arc.Target] + (arc.Weight * (long)factor) is { } weight && !(weight <= weights[node]))
                    {
                        (weights[node], next[node], changed) = (weight, IsInside(node, arc) ? arc.Target : -1, true);
                    }
                }
            }

            if (!changed || (round > 1 && HasCycle(members, next)))
            {
                return !changed;
            }
        }
    }

    private bool HasCycle(List<int> members, int[] next)
    {
        _budget.Spend(2L * members.Count);
        var firstMetFrom = new Dictionary<int, int>();
        foreach (var start in members.Where(member => !firstMetFrom.ContainsKey(member)))
        {
            var node = start;
            for (; node >= 0 && !firstMetFrom.ContainsKey(node); node = next[node])
            {
                firstMetFrom[node] = start;
            }

            if (node >= 0 && firstMetFrom[node] == start)
            {
                return true;
            }
        }

        return false;
    }
}
