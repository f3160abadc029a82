using TransducerGen.Core.Patterns.Parsing;
using TransducerGen.Core.Unicode;

namespace TransducerGen.Core.Patterns.Lowering;

/// <summary>The text of a tested group, or what a pair of its parentheses that is still open has read so far.</summary>
/// <param name="OpenCapture">The index of those parentheses; null for the text of the group.</param>
internal readonly record struct Remembered(int Group, int? OpenCapture, EquatableArray<int> Text);

/// <summary>
/// What a thread knows of the groups that its rule tests, and no more than the tests can tell: a group that only conditionals test has
/// no text, and where all its back-references ignore case, each character is the least of its equivalents.
/// </summary>
internal readonly record struct GroupMemory(EquatableArray<Remembered> Entries)
{
    public EquatableArray<int>? TextOf(int group, int? openCapture = null) =>
        Entries.Where(entry => entry.Group == group && entry.OpenCapture == openCapture)
            .Select(entry => (EquatableArray<int>?)entry.Text)
            .FirstOrDefault();

    public GroupMemory With(int group, int? openCapture, EquatableArray<int>? text)
    {
        var others = Entries.Where(entry => entry.Group != group || entry.OpenCapture != openCapture);
        var all = text is { } known ? others.Append(new(group, openCapture, known)) : others;
        return new([.. all.OrderBy(entry => entry.Group).ThenBy(entry => entry.OpenCapture)]);
    }

    /// <summary>This memory with each text that a group can capture.</summary>
    public IEnumerable<GroupMemory> WithEachText(int group, ParsedRule rule)
    {
        var memory = this;
        var values = ValuesOf(group, rule)?.Values ?? [[]];
        return values.Select(value => memory.With(group, null, value.Select(set => set.Min).ToEquatableArray()));
    }

    /// <summary>Splits a set by what the open groups must remember of its characters.</summary>
    public IEnumerable<(CodePointSet Set, GroupMemory Memory)> AfterReading(CodePointSet set, ParsedRule rule, bool backwards)
    {
        var memory = this;
        return Entries.Any(entry => IsRecording(entry, rule))
            ? set.CodePoints.GroupBy(
                character => memory.After(character, rule, backwards), (after, all) => (CodePointSet.FromCodePoints(all), after))
            : [(set, memory)];
    }

    private static GroupValues? ValuesOf(int group, ParsedRule rule) =>
        rule.ReferencedValues.Where(values => values.Group == group).OrderBy(values => values.IgnoreCase).FirstOrDefault();

    private static bool IsRecording(Remembered entry, ParsedRule rule) =>
        entry.OpenCapture is not null && ValuesOf(entry.Group, rule) is not null;

    private GroupMemory After(int character, ParsedRule rule, bool backwards)
    {
        return new([.. Entries.Select(entry => IsRecording(entry, rule) ? Extended(entry) : entry)]);

        Remembered Extended(Remembered entry)
        {
            var kept = ValuesOf(entry.Group, rule)!.IgnoreCase ? UnicodeTables.Fold(character) : character;
            return entry with { Text = backwards ? [kept, .. entry.Text] : [.. entry.Text, kept] };
        }
    }
}
