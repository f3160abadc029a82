namespace TransducerGen.CompilerServices;

/// <summary>The text and the tree nodes of all ropes of a run. It only ever adds, and is rebuilt from the live ropes when full.</summary>
internal sealed class RopeArena<TUnit>
{
    // A run that stays within these never touches the pool.
    private readonly TUnit[] _ownText = new TUnit[4096];
    private readonly Node[] _ownNodes = new Node[512];

    private Node[] _nodes;
    private int _textUsed;
    private int _nodesUsed = 1;

    public RopeArena() => (Text, _nodes) = (_ownText, _ownNodes);

    public TUnit[] Text { get; private set; }

    /// <summary>Makes sure that text and nodes can be added. It may rewrite every rope.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Reserve(int text, int nodes, Rope[] ropes)
    {
        if (Text.Length - _textUsed < text || _nodes.Length - _nodesUsed < nodes)
        {
            Rebuild(text, ropes);
        }
    }

    public int TakeText(int length) => (_textUsed += length) - length;

    public int Leaf(int start, int end) => start == end ? 0 : Add(new(~start, 0, end - start));

    public int Concatenate(int left, int right) =>
        left == 0 || right == 0 ? left + right : Add(new(left, right, _nodes[left].Length + _nodes[right].Length));

    public int Write(in Rope rope, ref TUnit output, int written)
    {
        ref var text = ref Units.First(Text);
        if (rope.FrontStart != rope.FrontEnd)
        {
            written = Put.Exactly(ref output, written, ref text, rope.FrontStart, rope.FrontEnd);
        }

        if (rope.Tree != 0)
        {
            written = WriteTree(rope.Tree, ref output, written);
        }

        return Put.Exactly(ref output, written, ref text, rope.BackStart, rope.BackEnd);
    }

    public void Reset() => Replace(_ownText, _ownNodes, textUsed: 0);

    private int Add(Node node)
    {
        _nodes[_nodesUsed] = node;
        return _nodesUsed++;
    }

    // Lengths tell where each child goes, so the shorter one is written first.
    // Each waiting node then halves what is left, and 32 places are enough.
    private int WriteTree(int root, ref TUnit output, int written)
    {
        Span<(int Node, int Offset)> waiting = stackalloc (int, int)[32];
        waiting[0] = (root, written);
        for (var count = 1; count > 0;)
        {
            var (number, offset) = waiting[--count];
            Node node;
            while ((node = _nodes[number]).Left >= 0)
            {
                var leftLength = _nodes[node.Left].Length;
                (int, int) left = (node.Left, offset), right = (node.Right, offset + leftLength);
                ((number, offset), waiting[count++]) = leftLength <= node.Length / 2 ? (left, right) : (right, left);
            }

            Put.Exactly(ref output, offset, ref Units.First(Text), ~node.Left, ~node.Left + node.Length);
        }

        return written + _nodes[root].Length;
    }

    // The new room is in proportion to what was copied, so rebuilding takes linear time in all.
    private void Rebuild(int needed, Rope[] ropes)
    {
        long live = ropes.Length;
        foreach (var rope in ropes)
        {
            live += rope.Length;
        }

        var text = Pool.Rent<TUnit>(live + needed, (2 * live) + needed + _ownText.Length);
        var used = 0;
        foreach (ref var rope in ropes.AsSpan())
        {
            if (rope.Length > 0)
            {
                var end = Write(rope, ref Units.First(text), used);
                rope = new() { BackStart = used, BackEnd = end, BackLimit = end, Length = rope.Length };
                used = end;
            }
        }

        Replace(text, live / 8 <= _ownNodes.Length ? _ownNodes : Pool.Rent<Node>(0, live / 8), used);
    }

    private void Replace(TUnit[] text, Node[] nodes, int textUsed)
    {
        if (Text != _ownText)
        {
            Pool.Return(Text, _textUsed);
        }

        if (_nodes != _ownNodes)
        {
            Pool.Return(_nodes, _nodesUsed);
        }

        (Text, _nodes, _textUsed, _nodesUsed) = (text, nodes, textUsed, 1);
    }

    /// <summary>Two nodes in a row, or, if <paramref name="Left"/> is negative, the text at its complement. Never empty.</summary>
    private readonly record struct Node(int Left, int Right, int Length);
}
