namespace TransducerGen.Core.Syntax;

/// <summary>Parses what follows the keyword <c>table</c>.</summary>
internal static class TableParser
{
    /// <summary>Null after a fault.</summary>
    public static TableSyntax? Parse(TokenCursor cursor)
    {
        var name = cursor.ExpectNewName("a name for the table");
        if (cursor.TakeKeyword("from") is not null)
        {
            return cursor.Expect(token => token.Kind == TokenKind.Text, "the name of a file, in double quotes") is { } file
                ? new(name!, [], file)
                : null;
        }

        if (!cursor.TakeOnThisOrNextLine("{"))
        {
            cursor.Fail("'{' or 'from' after the name of the table");
            return null;
        }

        var entries = new List<(Token, string)>();
        for (cursor.SkipSeparators(); !cursor.Take("}"); cursor.SkipSeparators())
        {
            var key = cursor.Expect(IsText, "a key in double quotes, or '}' to close the table");
            cursor.Expect("=>", "after the key");
            if (cursor.Expect(IsText, "the value, a string in double quotes") is not { } value)
            {
                cursor.Recover(token => token.Is("}"));
                cursor.Take("}");
                break;
            }

            entries.Add((key!, value.Literal!.Value));
            cursor.Take(",");
        }

        return new(name!, entries, null);
    }

    private static bool IsText(Token token) => token.Kind is TokenKind.Text or TokenKind.Character;
}
