namespace TransducerGen.Core.Constructions.Reducing;

/// <summary>Where the states of a machine go when some are dropped or merged. Those that stay keep their order.</summary>
internal sealed class StateMap
{
    public const int Dropped = -1;

    private readonly int[] _newOf;
    private readonly List<int> _kept = [];

    /// <param name="blocks">Equal numbers for states that merge, and <see cref="Dropped"/> for those that go.</param>
    public StateMap(IReadOnlyList<int> blocks)
    {
        var numbers = new Numbering<int>();
        _newOf = [.. blocks.Select(block => block == Dropped ? Dropped : numbers.NumberOf(block))];
        for (var state = 0; state < _newOf.Length; state++)
        {
            if (_newOf[state] == _kept.Count)
            {
                _kept.Add(state);
            }
        }
    }

    /// <summary>For each new state, the first old one that it stands for.</summary>
    public IReadOnlyList<int> Kept => _kept;

    public int this[int oldState] => oldState == Dropped ? Dropped : _newOf[oldState];
}
