using TransducerGen.Core.Unicode;

namespace TransducerGen.Core.Patterns.Parsing;

/// <summary>Reads one character of a pattern, written as itself or as an escape.</summary>
internal static class CharacterEscapes
{
    /// <param name="joinEscapedPair">Whether the escapes of a high and a low surrogate make one character.</param>
    public static int ReadCharacter(PatternCursor cursor, bool joinEscapedPair = true)
    {
        var start = cursor.Position;
        if (!cursor.TryTake('\\'))
        {
            return cursor.TakeCodePoint();
        }

        if (cursor.AtEnd)
        {
            throw cursor.Error(start, @"Expected a character after '\'. Write \\ for a backslash.");
        }

        var letter = cursor.TakeCodePoint();
        return letter switch
        {
            'a' => '\a',
            'b' => '\b',
            'e' => '\e',
            'f' => '\f',
            'n' => '\n',
            'r' => '\r',
            't' => '\t',
            'v' => '\v',
            >= '0' and <= '7' => ReadOctal(cursor, letter - '0'),
            'c' => ReadControl(cursor, start),
            'x' => ReadHex(cursor, start, 2),
            'u' when joinEscapedPair && !cursor.ReadsCodeUnits => WithLowSurrogate(cursor, ReadHex(cursor, start, 4)),
            'u' => ReadHex(cursor, start, 4),
            _ when cursor.IsEcmaScript => letter,
            'U' => ReadHex(cursor, start, 8),
            <= char.MaxValue when UnicodeTables.BoundaryWord.Contains(letter) =>
                throw cursor.Error(
                    start, $@"'{cursor.TextFrom(start)}' is not an escape that can stand here. Remove the backslash, or write \\ for one."),
            _ => letter,
        };
    }

    private static int ReadOctal(PatternCursor cursor, int value)
    {
        for (var digits = 1; digits < 3 && cursor.Peek() is >= '0' and <= '7' && !(cursor.IsEcmaScript && value >= 0x20); digits++)
        {
            value = (value * 8) + cursor.TakeCodePoint() - '0';
        }

        return value & 0xFF;
    }

    private static int ReadControl(PatternCursor cursor, int start) => cursor.Peek() is (>= '@' and <= '_') or (>= 'a' and <= 'z')
        ? cursor.TakeCodePoint() & 0x1F
        : throw cursor.Error(start, @"Expected a letter after \c.");

    private static int ReadHex(PatternCursor cursor, int start, int digits)
    {
        if (!SeesHex(cursor, 0, digits))
        {
            throw cursor.Error(start, FormattableString.Invariant($"Expected {digits} hexadecimal digits after {cursor.TextFrom(start)}."));
        }

        cursor.Position += digits;
        var value = Convert.ToInt64(cursor.TextFrom(cursor.Position - digits), 16);
        if (value > char.MaxValue && cursor.ReadsCodeUnits)
        {
            throw cursor.Error(start, @"The last code unit is \uFFFF. Write the two halves of this character, or read code points.");
        }

        return value <= CodePointSet.MaxCodePoint ? (int)value : throw cursor.Error(start, @"The last code point is \U0010FFFF.");
    }

    private static int WithLowSurrogate(PatternCursor cursor, int unit)
    {
        var start = cursor.Position;
        if (char.IsHighSurrogate((char)unit) && cursor.Sees(@"\u") && SeesHex(cursor, 2, 4))
        {
            cursor.Position += 2;
            var next = (char)ReadHex(cursor, start, 4);
            if (char.IsLowSurrogate(next))
            {
                return char.ConvertToUtf32((char)unit, next);
            }

            cursor.Position = start;
        }

        return unit;
    }

    private static bool SeesHex(PatternCursor cursor, int ahead, int digits) =>
        Enumerable.Range(ahead, digits).All(i => cursor.Peek(i) is (>= '0' and <= '9') or (>= 'a' and <= 'f') or (>= 'A' and <= 'F'));
}
