namespace TransducerGen.Core.Constructions.Reducing;

/// <summary>The states that a fixpoint computation has to look at again, each waiting at most once.</summary>
internal sealed class Worklist(IEnumerable<int> states)
{
    private readonly Queue<int> _queue = new(states.Distinct());
    private readonly HashSet<int> _waiting = [.. states];

    public void Add(int state)
    {
        if (_waiting.Add(state))
        {
            _queue.Enqueue(state);
        }
    }

    /// <summary>Takes states until none is left, those added meanwhile included.</summary>
    public IEnumerable<int> Drain()
    {
        while (_queue.Count > 0)
        {
            _waiting.Remove(_queue.Peek());
            yield return _queue.Dequeue();
        }
    }
}
