using TransducerGen.Core.Unicode;

namespace TransducerGen.Core.Patterns.Parsing;

/// <param name="Set">Null exactly when there is an error.</param>
/// <param name="End">The offset after the closing bracket, or where reading stopped.</param>
public sealed record ClassParseResult(CodePointSet? Set, int End, Finding? Error);

/// <summary>Reads a character class in .NET's syntax, over code points.</summary>
public static class CharacterClassParser
{
    /// <param name="start">The offset of the opening bracket.</param>
    public static ClassParseResult Parse(string text, int start, bool ignoreCase = false)
    {
        var cursor = new PatternCursor(text) { Position = start };
        try
        {
            return new(Read(cursor, ignoreCase), cursor.Position, null);
        }
        catch (PatternException exception)
        {
            return new(null, cursor.Position, exception.Finding);
        }
    }

    internal static CodePointSet Read(PatternCursor cursor, bool ignoreCase, int depth = 1)
    {
        var start = cursor.Position++;
        cursor.CheckNesting(depth, start);
        var negated = cursor.TryTake('^');
        var firstMember = cursor.Position;
        var ranges = new List<CodePointRange>();
        var categories = new HashSet<CodePointSet>();
        var subtracted = CodePointSet.Empty;
        var canBeEmpty = negated && cursor.IsEcmaScript;
        while ((cursor.Position == firstMember && !canBeEmpty) || !cursor.TryTake(']'))
        {
            var isProperty = cursor.Peek(1) is 'p' or 'P';
            if (cursor.AtEnd)
            {
                throw new PatternException(
                    FindingKind.Syntax, new(start, 1), "This '[' is never closed. Expected ']'; write \\[ for the character itself.");
            }

            if (cursor.Position > firstMember && cursor.Sees("-["))
            {
                cursor.Position++;
                subtracted = Read(cursor, ignoreCase, depth + 1);
                if (!cursor.AtEnd && !cursor.Sees("]"))
                {
                    throw cursor.ErrorHere("Expected ']': a subtraction must be the last part of its set.");
                }
            }
            else if (NamedSets.TryRead(cursor, ignoreCase) is { } category)
            {
                // .NET takes the classes of ECMAScript for lists of characters, to which case applies.
                var gainsCases = ignoreCase && cursor.IsEcmaScript && !isProperty;
                categories.Add(gainsCases ? UnicodeTables.WithCaseEquivalents(category) : category);
            }
            else
            {
                var rangeStart = cursor.Position;
                ranges.Add(ReadRange(cursor));
                cursor.NoteSurrogates(rangeStart, ranges[^1] is { First: <= 0xDFFF, Last: >= 0xD800 and <= char.MaxValue });
            }
        }

        var listed = CodePointSet.FromRanges(ranges);
        var members = CodePointSet.UnionOf([ignoreCase ? UnicodeTables.WithCaseEquivalents(listed) : listed, .. categories]);
        return (negated ? members.Complement() : members).Except(subtracted);
    }

    private static CodePointRange ReadRange(PatternCursor cursor)
    {
        var start = cursor.Position;

        // In .NET an escaped hyphen can end a range, but not start one.
        var canStartRange = !cursor.Sees(@"\-");
        var first = CharacterEscapes.ReadCharacter(cursor);
        if (!canStartRange || cursor.Peek() != '-' || cursor.Peek(1) is ']' or '[' or PatternCursor.End)
        {
            return new(first, first);
        }

        cursor.Position++;
        if (NamedSets.TryRead(cursor, ignoreCase: false) is not null)
        {
            throw cursor.Error(start, "A range must end with one character, not a class. Write \\- for a hyphen.");
        }

        // [\uD800-\uDBFF\uDC00-\uDFFF] is two ranges of lone surrogates, with no pair in the middle.
        var last = CharacterEscapes.ReadCharacter(cursor, joinEscapedPair: !CodePoints.IsSurrogate(first));
        return first <= last
            ? new(first, last)
            : throw cursor.Error(start, "This range runs backwards. Put the lower character first, or write \\- for a hyphen.");
    }
}
