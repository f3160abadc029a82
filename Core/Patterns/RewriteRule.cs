using TransducerGen.Core.Machines;

namespace TransducerGen.Core.Patterns;

/// <summary>A pattern and what to put in place of its matches.</summary>
/// <param name="Options">The bits of <c>RegexOptions</c>.</param>
public sealed record RewriteRule(
    LocatedText Pattern, int Options, EquatableArray<Template> Replacement, TextRange Origin, Reading Reading = Reading.Unchosen)
{
    /// <summary>Where an option can be written after the pattern.</summary>
    public int OptionOffset { get; init; }
}

/// <summary>What a pattern takes for one character. The numbers are those of <c>SstCharacters</c>.</summary>
public enum Reading
{
    /// <summary>Code points, because the author has not said.</summary>
    Unchosen = -1,
    CodePoints = 0,
    CodeUnits = 1,
}

/// <summary>A replacement in .NET's syntax.</summary>
/// <param name="Function">Identity, Upper or Lower; applied to each character of the result.</param>
public sealed record Template(LocatedText Text, CharacterFunction Function);

/// <summary>A decoded string that remembers where it was written.</summary>
/// <param name="Offsets">Where each UTF-16 unit of the value stands in the definition's text, and then where the value ends.</param>
public sealed record LocatedText(string Value, EquatableArray<int> Offsets)
{
    /// <summary>For a value that stands in the definition's text as it is.</summary>
    public static LocatedText At(string value, int offset) => new(value, Enumerable.Range(offset, value.Length + 1).ToEquatableArray());

    /// <summary>Where a stretch of the value stands in the definition's text.</summary>
    public TextRange Locate(TextRange range) => TextRange.Between(Offsets[range.Start], Offsets[range.End]);
}
