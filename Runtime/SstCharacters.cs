namespace TransducerGen;

/// <summary>What a pattern takes for one character.</summary>
public enum SstCharacters
{
    /// <summary>A surrogate pair is one character, so no match splits an emoji.</summary>
    CodePoints,

    /// <summary>
    /// Each UTF-16 code unit is one character, so the result is exactly that of <see cref="System.Text.RegularExpressions.Regex"/>.
    /// On well-formed UTF-8 the result is the UTF-8 of that, with U+FFFD for a half that is left alone.
    /// </summary>
    CodeUnits,
}
