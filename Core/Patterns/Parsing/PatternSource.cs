namespace TransducerGen.Core.Patterns.Parsing;

/// <summary>
/// The text of a pattern, and after it that of each named pattern that it has used, so that one offset can point into any.
/// </summary>
internal sealed class PatternSource(LocatedText pattern, IRuleNames? names)
{
    private readonly Dictionary<string, TextRange> _included = [];
    private LocatedText _whole = pattern;

    public IRuleNames? Names => names;

    public string Text => _whole.Value;

    /// <summary>That of the pattern itself.</summary>
    public int Length { get; } = pattern.Value.Length;

    public TextRange Locate(TextRange range) => _whole.Locate(range);

    /// <summary>Where a named pattern stands in <see cref="Text"/>; null if there is none.</summary>
    public TextRange? Include(string name, Budget budget)
    {
        if (_included.TryGetValue(name, out var range))
        {
            return range;
        }

        if (names?.PatternNamed(name) is not { } named)
        {
            return null;
        }

        budget.Spend(Text.Length);
        range = new(Text.Length + 1, named.Value.Length);
        _whole = new($"{Text}\n{named.Value}", [.. _whole.Offsets, .. named.Offsets]);
        return _included[name] = range;
    }
}
