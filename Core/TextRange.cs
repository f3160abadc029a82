namespace TransducerGen.Core;

/// <summary>A stretch of a definition's text, in UTF-16 offsets.</summary>
public readonly record struct TextRange(int Start, int Length)
{
    public int End => Start + Length;

    /// <summary>Whether a cursor at the offset is inside it or at one of its ends.</summary>
    public bool Touches(int offset) => Start <= offset && offset <= End;

    public static TextRange Between(int start, int end) => new(start, end - start);
}
