namespace TransducerGen.Compiler.Emit;

/// <summary>Writes what the runtime's PackedNumbers reads: Base64 of numbers in groups of seven bits, the lowest first.</summary>
internal sealed class NumberPacker
{
    private readonly List<byte> _bytes = [];

    public void Add(params ReadOnlySpan<int> numbers)
    {
        foreach (var number in numbers)
        {
            var rest = number;
            for (; rest >= 0x80; rest >>= 7)
            {
                _bytes.Add((byte)(rest | 0x80));
            }

            _bytes.Add((byte)rest);
        }
    }

    public void AddList<T>(IReadOnlyCollection<T> items, Action<T> addItem)
    {
        Add(items.Count);
        foreach (var item in items)
        {
            addItem(item);
        }
    }

    /// <summary>A count, and then pairs of a value and how often it repeats.</summary>
    public void AddRuns(IReadOnlyList<int> values)
    {
        Add(values.Count);
        for (int start = 0, end = 0; start < values.Count; start = end)
        {
            while (end < values.Count && values[end] == values[start])
            {
                end++;
            }

            Add(values[start], end - start);
        }
    }

    public void Append(NumberPacker other) => _bytes.AddRange(other._bytes);

    /// <summary>As a C# literal. Base64 ignores white space, so a verbatim string can spread it over lines.</summary>
    public static IEnumerable<string> Lines(string before, string packed, string after)
    {
        const int LineLength = 112;
        return packed.Length <= LineLength / 2 ? [$"{before}\"{packed}\"{after}"] :
        [
            before + "@\"",
            .. Enumerable.Range(0, ((packed.Length - 1) / LineLength) + 1).Select(line => line * LineLength).Select(start =>
                "    " + (start + LineLength < packed.Length ? packed.Substring(start, LineLength) : $"{packed[start..]}\"{after}")),
        ];
    }

    public override string ToString() => Convert.ToBase64String([.. _bytes]);
}
