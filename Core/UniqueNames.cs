namespace TransducerGen.Core;

/// <summary>Hands out the names of one machine's states and registers: Main, Main_2, Main_3.</summary>
internal sealed class UniqueNames(IEnumerable<string> reserved)
{
    private const int LongestPart = 64;

    private readonly HashSet<string> _taken = new(reserved, StringComparer.Ordinal);
    private readonly Dictionary<string, int> _lastSuffix = new(StringComparer.Ordinal);

    /// <summary>As much of a name as goes into the names made from it, of which there can be thousands.</summary>
    public static string PartOf(string name) => name.Length > LongestPart ? name.Substring(0, LongestPart) : name;

    public string Take(string name)
    {
        var stem = StemOf(PartOf(name));
        while (!_taken.Add(name))
        {
            var suffix = _lastSuffix[stem] = _lastSuffix.TryGetValue(stem, out var last) ? last + 1 : 2;
            name = FormattableString.Invariant($"{stem}_{suffix}");
        }

        return name;
    }

    /// <summary>A name that an earlier construction numbered is numbered afresh, not twice.</summary>
    private static string StemOf(string name)
    {
        var cut = name.LastIndexOf('_');
        return cut > 0 && name.Skip(cut + 1).All(char.IsDigit) ? name.Substring(0, cut) : name;
    }
}
