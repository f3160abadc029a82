namespace TransducerGen.Core.Patterns.Parsing;

/// <summary>Some text, and then the capture of a group if one is given.</summary>
internal readonly record struct ReplacementPart(string Text, int? Group);

/// <summary>Reads a replacement in .NET's syntax, in which a dollar sign that starts no substitution is text.</summary>
internal static class ReplacementParser
{
    /// <param name="warn">Is told of each substitution that names no group, and so is text.</param>
    public static List<ReplacementPart> Parse(string replacement, GroupTable groups, bool isEcmaScript, Action<Finding> warn, Budget budget)
    {
        var cursor = new PatternCursor(replacement) { IsEcmaScript = isEcmaScript };
        var parts = new List<ReplacementPart>();
        while (!cursor.AtEnd)
        {
            var text = cursor.TakeWhile(c => c != '$');
            if (!cursor.TryTake('$'))
            {
                parts.Add(new(text, null));
                break;
            }

            var afterDollar = cursor.Position;
            var group = ReadGroup(cursor, groups);
            if (group is null)
            {
                cursor.Position = afterDollar;
                if (UnknownGroup(cursor, groups, budget) is { } warning)
                {
                    warn(warning);
                }

                cursor.Position = afterDollar;
                cursor.TryTake('$');
                text += "$";
            }

            parts.Add(new(text, group));
        }

        return parts;
    }

    private static int? ReadGroup(PatternCursor cursor, GroupTable groups)
    {
        var wideText = cursor.Peek() switch
        {
            '`' => "the text before the match",
            '\'' => "the text after the match",
            '_' => "the whole input",
            _ => null,
        };
        if (wideText is { } copied)
        {
            var start = cursor.Position++ - 1;
            throw cursor.Error(
                start,
                $"{cursor.TextFrom(start)} copies {copied} once more each time the input repeats a match, "
                + "so the output grows polynomially. "
                + "Capture the text that you need in a group, or write $$ for a dollar sign.",
                FindingKind.Unbounded);
        }

        if (cursor.Peek() is '&' or '+')
        {
            return cursor.TakeCodePoint() == '&' ? 0 : groups.LastNumber;
        }

        if (cursor.IsEcmaScript && cursor.SeesDigit)
        {
            return ReadLongestNumber(cursor, groups);
        }

        var isBraced = cursor.TryTake('{');
        var group = cursor.SeesDigit ? cursor.TakeNumber() : isBraced ? groups.NumberOf(cursor.TakeName()) : null;
        return group is { } number && groups.Contains(number) && (!isBraced || cursor.TryTake('}')) ? number : null;
    }

    private static Finding? UnknownGroup(PatternCursor cursor, GroupTable groups, Budget budget)
    {
        var start = cursor.Position - 1;
        var isBraced = cursor.TryTake('{');
        var isNumber = cursor.SeesDigit;
        var name = isNumber ? cursor.TakeDigits() : isBraced ? cursor.TakeName() : "";
        if (name.Length == 0 || (isBraced && !cursor.TryTake('}')))
        {
            return null;
        }

        // $10 is often group 1 and a zero.
        var meant = !isNumber ? EditDistance.Nearest(name, groups.Names, budget) is { } nearest ? $"${{{nearest}}}" : null
            : !isBraced && name is [>= '1' and var digit, _, ..] && groups.Contains(digit - '0') ? $"${{{digit}}}{name[1..]}"
            : null;
        var written = cursor.TextFrom(start);
        var advice = meant is null ? "Write" : $"Did you mean {meant}? If not, write";
        var message =
            $"The pattern has no group {name}, so {written} is written out as it stands. {advice} ${written} to show that this is meant.";
        return new(FindingKind.UnknownGroup, TextRange.Between(start, cursor.Position), message, meant ?? "$" + written);
    }

    // In ECMAScript, $12 is group 1 and a 2 unless there is a group 12.
    private static int? ReadLongestNumber(PatternCursor cursor, GroupTable groups)
    {
        var start = cursor.Position;
        for (var number = cursor.TakeNumber(); cursor.Position > start; number /= 10, cursor.Position--)
        {
            if (groups.Contains(number))
            {
                return number;
            }
        }

        return null;
    }
}
