using TransducerGen.Core.Machines;
using TransducerGen.Core.Proofs.Symbols;

namespace TransducerGen.Core.Proofs.Nets;

/// <summary>Drops the states of a net that no whole run passes, and merges those that do the same on every character.</summary>
internal static class NetReduction
{
    public static Net Reduce(Net net, SymbolTable symbols)
    {
        var incoming = net.Incoming();
        var useful = Coreachable(incoming);
        var labels = new Numbering<EquatableArray<SymbolWord>>();
        Arc[][] arcs = [.. net.States.Select(state => ArcsOf(state).ToArray())];
        var blocks = Blocks(net, arcs, incoming, symbols);

        var members = net.States.ToLookup(state => blocks[state]);
        var reduced = new NetBuilder<int>(net.SlotCount, symbols.Budget);
        reduced.StateOf(members[blocks[net.Start]].First());
        foreach (var (state, source) in reduced.Visit())
        {
            foreach (var arc in Merged(arcs[source], blocks, symbols))
            {
                var target = members[arc.Target].First();
                reduced.Net.Add(state, new(arc.Cell, labels[arc.Label], Net.IsFinal(target) ? target : reduced.StateOf(target)));
            }
        }

        return reduced.Net;

        IEnumerable<Arc> ArcsOf(int state) =>
            net[state].Where(edge => useful[edge.Target]).Select(edge => new Arc(labels.NumberOf(edge.Words), edge.Target, edge.Cell));
    }

    private static bool[] Coreachable(List<(int Source, Edge Edge)>[] incoming)
    {
        var useful = new bool[incoming.Length];
        useful[Net.Accept] = useful[Net.Reject] = true;
        var pending = new Stack<int>([Net.Accept, Net.Reject]);
        while (pending.Count > 0)
        {
            foreach (var (source, _) in incoming[pending.Pop()].Where(entry => !useful[entry.Source]))
            {
                useful[source] = true;
                pending.Push(source);
            }
        }

        return useful;
    }

    /// <summary>The coarsest bisimulation. A state is looked at again only when one of its targets has moved to a new block.</summary>
    private static int[] Blocks(Net net, Arc[][] arcs, List<(int Source, Edge Edge)>[] incoming, SymbolTable symbols)
    {
        var kinds = new Numbering<int>();
        int[] blocks = [.. net.States.Select(state => kinds.NumberOf(Net.IsFinal(state) ? ~state : net.SlotCount(state)))];
        var sizes = blocks.GroupBy(block => block).Select(block => block.Count()).ToList();
        var behaviours = sizes.Select(_ => (EquatableArray<Arc>?)null).ToList();
        for (var suspects = net.States.ToList(); suspects.Count > 0;)
        {
            var moved = new List<int>();
            var parts = suspects.GroupBy(state => (Block: blocks[state], Behaviour: Merged(arcs[state], blocks, symbols)));
            foreach (var ofBlock in parts.OrderByDescending(part => part.Count()).ToLookup(part => part.Key.Block))
            {
                if (ofBlock.Sum(part => part.Count()) == sizes[ofBlock.Key])
                {
                    behaviours[ofBlock.Key] = ofBlock.First().Key.Behaviour;
                }

                foreach (var part in ofBlock.Where(part => part.Key.Behaviour != behaviours[ofBlock.Key]))
                {
                    foreach (var state in part)
                    {
                        blocks[state] = sizes.Count;
                        moved.Add(state);
                    }

                    sizes[ofBlock.Key] -= part.Count();
                    sizes.Add(part.Count());
                    behaviours.Add(part.Key.Behaviour);
                }
            }

            suspects = [.. moved.SelectMany(state => incoming[state]).Select(entry => entry.Source).Distinct()];
        }

        return blocks;
    }

    /// <summary>One arc for each label and block, in their order.</summary>
    private static EquatableArray<Arc> Merged(Arc[] arcs, int[] blocks, SymbolTable symbols)
    {
        symbols.Budget.Spend((3 * Cost.Entry) + (8L * arcs.Length));
        var sorted = Array.ConvertAll(arcs, arc => arc with { Target = blocks[arc.Target] });
        Array.Sort(sorted, (left, right) => left.Label != right.Label ? left.Label - right.Label : left.Target - right.Target);
        var merged = new List<Arc>(sorted.Length);
        var cells = new List<Cell>();
        for (var index = 0; index < sorted.Length; index++)
        {
            var arc = sorted[index];
            cells.Add(arc.Cell);
            if (index + 1 == sorted.Length || sorted[index + 1].Label != arc.Label || sorted[index + 1].Target != arc.Target)
            {
                merged.Add(arc with { Cell = symbols.Cells.Union(cells) });
                cells.Clear();
            }
        }

        return merged.ToEquatableArray();
    }

    /// <param name="Label">The number of the edge's words.</param>
    private readonly record struct Arc(int Label, int Target, Cell Cell);
}
