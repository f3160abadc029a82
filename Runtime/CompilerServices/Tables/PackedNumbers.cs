namespace TransducerGen.CompilerServices;

/// <summary>Reads the generator's tables: Base64 of numbers in groups of seven bits, the lowest first.</summary>
internal sealed class PackedNumbers(string packed)
{
    private readonly byte[] _bytes = Convert.FromBase64String(packed);
    private int _next;

    public int Read()
    {
        var value = 0;
        for (var shift = 0; ; shift += 7)
        {
            var group = _bytes[_next++];
            value |= (group & 0x7F) << shift;
            if (group < 0x80)
            {
                return value;
            }
        }
    }

    /// <summary>Reads a count, then that many items.</summary>
    public T[] ReadList<T>(Func<T> readItem)
    {
        var items = new T[Read()];
        for (var i = 0; i < items.Length; i++)
        {
            items[i] = readItem();
        }

        return items;
    }

    /// <summary>Reads a count, then that many numbers.</summary>
    public int[] ReadNumbers()
    {
        var numbers = new int[Read()];
        for (var i = 0; i < numbers.Length; i++)
        {
            numbers[i] = Read();
        }

        return numbers;
    }

    /// <summary>Reads a total count, then pairs of a value and how often it repeats.</summary>
    public int[] ReadRuns()
    {
        var values = new int[Read()];
        for (var filled = 0; filled < values.Length;)
        {
            int value = Read(), count = Read();
            values.AsSpan(filled, count).Fill(value);
            filled += count;
        }

        return values;
    }
}
