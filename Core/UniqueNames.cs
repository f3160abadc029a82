namespace TransducerGen.Core;

/// <summary>Hands out the names of one machine's states and registers: Main, Main_2, Main_3.</summary>
internal sealed class UniqueNames(IEnumerable<string> reserved)
{
    private readonly HashSet<string> _taken = new(reserved, StringComparer.Ordinal);
    private readonly Dictionary<string, int> _lastSuffix = new(StringComparer.Ordinal);

    public string Take(string stem)
    {
        var name = stem;
        while (!_taken.Add(name))
        {
            var suffix = _lastSuffix[stem] = _lastSuffix.TryGetValue(stem, out var last) ? last + 1 : 2;
            name = FormattableString.Invariant($"{stem}_{suffix}");
        }

        return name;
    }
}
