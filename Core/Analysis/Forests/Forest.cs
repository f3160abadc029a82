namespace TransducerGen.Core.Analysis.Forests;

/// <summary>
/// What a two-way machine does on a prefix of its tape. The run from the start leaves the prefix in state <paramref name="Main"/>.
/// Each run that comes back into the prefix is a path from its leaf to a root, and a vertex is a stretch that the same runs share.
/// Vertices are numbered as the leaves' paths first meet them, so equal forests are equal values.
/// </summary>
/// <param name="VertexOfLeaf">Where the run of each leaf starts, or <see cref="Blocked"/> or <see cref="Looping"/>.</param>
/// <param name="Parents">
/// For each vertex the next one, and for a root the complement of the state in which its runs leave the prefix.
/// </param>
internal sealed record Forest(int Main, EquatableArray<int> VertexOfLeaf, EquatableArray<int> Parents)
{
    public const int Blocked = -1;

    public const int Looping = -2;

    public int VertexCount => Parents.Count;

    /// <summary>To the function computed, a run that loops is one more that fails.</summary>
    public Forest WithLoopsBlocked() =>
        this with { VertexOfLeaf = VertexOfLeaf.Select(vertex => Math.Max(vertex, Blocked)).ToEquatableArray() };

    /// <summary>Shrinks each tree to its root. What is left is Shepherdson's table, which is enough to know how a run ends.</summary>
    public Forest WithoutMerges()
    {
        var exits = new Numbering<int>();
        var roots = VertexOfLeaf.Select(vertex => vertex < 0 ? vertex : exits.NumberOf(ExitOf(vertex))).ToEquatableArray();
        return new(Main, roots, exits.Values.ToEquatableArray());

        int ExitOf(int vertex)
        {
            while (vertex >= 0)
            {
                vertex = Parents[vertex];
            }

            return vertex;
        }
    }

    /// <summary>
    /// A label for each vertex, all different: l where the run of leaf l starts, and otherwise the number of leaves
    /// plus the first l that joins an earlier leaf's run there. Leaf 0 joins none, so n leaves use at most 2n - 1 labels.
    /// </summary>
    public EquatableArray<int> Labels()
    {
        var labels = Enumerable.Repeat(-1, VertexCount).ToArray();
        var met = 0;
        for (var leaf = 0; leaf < VertexOfLeaf.Count; leaf++)
        {
            var (start, vertex) = (VertexOfLeaf[leaf], VertexOfLeaf[leaf]);
            for (; vertex == met; met++)
            {
                vertex = Parents[vertex];
            }

            if (vertex >= 0 && labels[vertex] < 0)
            {
                labels[vertex] = VertexOfLeaf.Count + leaf;
            }

            if (start >= 0)
            {
                labels[start] = leaf;
            }
        }

        return labels.ToEquatableArray();
    }
}
