namespace TransducerGen.Core;

/// <summary>A decoded string that remembers where it was written.</summary>
/// <param name="Offsets">Where each UTF-16 unit of the value stands in the definition's text, and then where the value ends.</param>
public sealed record LocatedText(string Value, EquatableArray<int> Offsets)
{
    /// <summary>For a value that stands in the definition's text as it is.</summary>
    public static LocatedText At(string value, int offset) => new(value, Enumerable.Range(offset, value.Length + 1).ToEquatableArray());

    /// <summary>Where a stretch of the value stands in the definition's text.</summary>
    public TextRange Locate(TextRange range) => TextRange.Between(Offsets[range.Start], Offsets[range.End]);
}
