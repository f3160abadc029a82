namespace TransducerGen.Core;

/// <summary>
/// Numbers values from 0 in the order in which they are first seen. Walking the numbers while adding more is a breadth-first search.
/// </summary>
public sealed class Numbering<T>
    where T : notnull
{
    private readonly Dictionary<T, int> _numbers = [];
    private readonly List<T> _values = [];

    public int Count => _values.Count;

    public IReadOnlyList<T> Values => _values;

    public T this[int number] => _values[number];

    public int NumberOf(T value)
    {
        if (!_numbers.TryGetValue(value, out var number))
        {
            _numbers[value] = number = _values.Count;
            _values.Add(value);
        }

        return number;
    }

    public bool TryGetNumber(T value, out int number) => _numbers.TryGetValue(value, out number);
}
