namespace TransducerGen.Generator.Pipeline;

/// <summary>A thread-safe cache of a pure function, which forgets the least recently used results when they weigh too much.</summary>
/// <param name="weigh">The rough size of an entry, in the unit of <paramref name="capacity"/>.</param>
public sealed class RecentResults<TKey, TValue>(long capacity, Func<TKey, TValue, long> weigh)
    where TKey : notnull
{
    private readonly Dictionary<TKey, LinkedListNode<(TKey Key, TValue Value, long Weight)>> _nodes = [];
    private readonly LinkedList<(TKey Key, TValue Value, long Weight)> _oldestFirst = new();
    private long _weight;

    public TValue Get(TKey key, Func<TValue> compute)
    {
        lock (_nodes)
        {
            if (_nodes.TryGetValue(key, out var node))
            {
                _oldestFirst.Remove(node);
                _oldestFirst.AddLast(node);
                return node.Value.Value;
            }
        }

        // Outside the lock: one slow definition must not hold up the others, nor one caller's cancellation reach another.
        var value = compute();
        Add(key, value, weigh(key, value));
        return value;
    }

    private void Add(TKey key, TValue value, long weight)
    {
        lock (_nodes)
        {
            if (_nodes.ContainsKey(key))
            {
                return;
            }

            _nodes[key] = _oldestFirst.AddLast((key, value, weight));
            _weight += weight;

            // The newest stays whatever it weighs: the heaviest results are the dearest to compute again.
            while (_weight > capacity && _oldestFirst.Count > 1)
            {
                var oldest = _oldestFirst.First.Value;
                _oldestFirst.RemoveFirst();
                _nodes.Remove(oldest.Key);
                _weight -= oldest.Weight;
            }
        }
    }
}
