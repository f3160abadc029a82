namespace TransducerGen.Core.Proofs.Nets;

/// <summary>Builds a net whose states stand for values, which it visits in the order in which they are first met.</summary>
internal sealed class NetBuilder<T>(Func<T, int> slotCountOf, Budget budget)
    where T : notnull
{
    private const int FirstState = Net.Reject + 1;

    private readonly Numbering<T> _values = new();

    public Net Net { get; } = new(budget) { Start = FirstState };

    /// <summary>The first value given is the start.</summary>
    public int StateOf(T value)
    {
        var state = FirstState + _values.NumberOf(value);
        return state < Net.StateCount ? state : Net.AddState(slotCountOf(value));
    }

    /// <summary>Goes on to the states that are added meanwhile.</summary>
    public IEnumerable<(int State, T Value)> Visit()
    {
        for (var index = 0; index < _values.Count; index++)
        {
            yield return (FirstState + index, _values[index]);
        }
    }
}
