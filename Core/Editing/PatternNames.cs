using TransducerGen.Core.Unicode;

namespace TransducerGen.Core.Editing;

internal enum NameRole
{
    /// <summary><c>(?&amp;name)</c></summary>
    Included,

    /// <summary><c>(?&lt;name&gt;</c></summary>
    GroupDeclared,

    /// <summary><c>\k&lt;name&gt;</c>, <c>(?(name)</c> and <c>${name}</c></summary>
    GroupUsed,
}

/// <summary>Finds the names in a pattern or a replacement. The parser cannot serve, as it stops at the first fault.</summary>
internal static class PatternNames
{
    private static readonly (string Before, char After, NameRole Role)[] Forms =
    [
        ("(?&", ')', NameRole.Included),
        ("(?<", '>', NameRole.GroupDeclared),
        ("(?'", '\'', NameRole.GroupDeclared),
        (@"\k<", '>', NameRole.GroupUsed),
        (@"\k'", '\'', NameRole.GroupUsed),
        ("(?(", ')', NameRole.GroupUsed),
    ];

    public static bool IsNamePart(char unit) => UnicodeTables.BoundaryWord.Contains(unit);

    public static IEnumerable<(string Name, TextRange Range, NameRole Role)> InPattern(LocatedText pattern)
    {
        var text = pattern.Value;
        for (var at = 0; at < text.Length; at = After(text, at))
        {
            foreach (var (before, after, role) in Forms)
            {
                if (NameAt(pattern, at, before, after) is var (name, range))
                {
                    yield return (name, range, role);
                }
            }
        }
    }

    public static IEnumerable<(string Name, TextRange Range)> InReplacement(LocatedText template)
    {
        for (var at = 0; at < template.Value.Length; at += Has(template.Value, at, "$$") ? 2 : 1)
        {
            if (NameAt(template, at, "${", '}') is { } found)
            {
                yield return found;
            }
        }
    }

    private static (string, TextRange)? NameAt(LocatedText located, int at, string before, char after)
    {
        var text = located.Value;
        if (!Has(text, at, before))
        {
            return null;
        }

        var (start, end) = (at + before.Length, at + before.Length);
        while (end < text.Length && IsNamePart(text[end]))
        {
            end++;
        }

        var isName = end > start && end < text.Length && text[end] == after && !char.IsDigit(text[start]);
        return isName ? (text[start..end], located.Locate(TextRange.Between(start, end))) : null;
    }

    // Passes an escape, a set or a comment whole, as none of them holds a name.
    private static int After(string text, int at)
    {
        if (text[at] != '[')
        {
            var isComment = Has(text, at, "(?#");
            return isComment ? (text.IndexOf(')', at) is >= 0 and var end ? end : text.Length) : at + (text[at] == '\\' ? 2 : 1);
        }

        var first = at + (Has(text, at, "[^") ? 2 : 1);
        for (at = first; at < text.Length && (at == first || text[at] != ']');)
        {
            at += text[at] == '\\' ? 2 : 1;
        }

        return at;
    }

    private static bool Has(string text, int at, string expected) => string.CompareOrdinal(text, at, expected, 0, expected.Length) == 0;
}
