namespace TransducerGen.Core.Syntax;

/// <summary>
/// Recognizes text that was decoded with the wrong encoding. The compiler reads a file with no byte-order mark as UTF-8,
/// and says nothing when it is not.
/// </summary>
internal static class MisreadText
{
    /// <summary>The first damage within a token. Comments are not tokens: damage there changes no result.</summary>
    public static Finding? In(string text, List<Token> tokens) =>
        tokens.Select(token => In(text, token)).FirstOrDefault(finding => finding is not null);

    private static Finding? In(string text, Token token)
    {
        if (token.Kind == TokenKind.Stray && text[token.Range.Start] == '\0')
        {
            var encoding = text.AsSpan(token.Range.Start).StartsWith("\0\0\0".AsSpan()) ? "UTF-32" : "UTF-16";
            return new(
                FindingKind.File,
                new(token.Range.Start, 1),
                $"The definition holds U+0000, so it is probably saved as {encoding} without a byte-order mark, or is not text. "
                + "Save it as UTF-8.");
        }

        var damaged = text.IndexOf('\uFFFD', token.Range.Start, token.Range.Length);
        return damaged < 0 ? null : new(
            FindingKind.File,
            new(damaged, 1),
            "A character here is not valid UTF-8, so the definition is probably saved in a legacy code page such as Windows-1252. "
            + @"Save it as UTF-8. If you do mean the replacement character, write the escape \uFFFD.");
    }
}
