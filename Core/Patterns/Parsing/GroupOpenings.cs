using System.Text.RegularExpressions;

namespace TransducerGen.Core.Patterns.Parsing;

internal abstract record GroupOpening;

/// <summary>A group that captures nothing, and the options inside it.</summary>
internal sealed record PlainOpening(RegexOptions Options) : GroupOpening;

internal sealed record CaptureOpening(string? Name = null, int? Number = null) : GroupOpening;

internal sealed record LookaroundOpening(bool IsBehind, bool IsNegated) : GroupOpening;

internal sealed record AtomicOpening : GroupOpening;

/// <summary>The <c>(?</c> before the parenthesis of a condition.</summary>
internal sealed record ConditionalOpening : GroupOpening;

/// <summary>A whole <c>(?i)</c>, and the options for the rest of the enclosing group.</summary>
internal sealed record OptionChange(RegexOptions Options) : GroupOpening;

/// <summary>Reads from an opening parenthesis to the start of the group's body.</summary>
internal static class GroupOpenings
{
    public static GroupOpening Read(PatternCursor cursor, RegexOptions options)
    {
        var start = cursor.Position++;
        if (cursor.Sees("?)") || !cursor.TryTake('?'))
        {
            return (options & RegexOptions.ExplicitCapture) == 0 ? new CaptureOpening() : new PlainOpening(options);
        }

        if (cursor.TryTake('>'))
        {
            return new AtomicOpening();
        }

        if (cursor.Peek() == '(')
        {
            return new ConditionalOpening();
        }

        var isBehind = (cursor.Sees("<=") || cursor.Sees("<!")) && cursor.TryTake('<');
        return cursor.Peek() is '=' or '!' ? new LookaroundOpening(isBehind, IsNegated: cursor.TakeCodePoint() == '!')
            : TryTakeNameBracket(cursor) is { } closing ? ReadName(cursor, start, closing)
            : ReadOptions(cursor, options);
    }

    /// <summary>Takes the bracket before a group's name, and gives the one that must follow the name.</summary>
    public static char? TryTakeNameBracket(PatternCursor cursor) => cursor.TryTake('<') ? '>' : cursor.TryTake('\'') ? '\'' : null;

    private static CaptureOpening ReadName(PatternCursor cursor, int start, char closing)
    {
        var nameStart = cursor.Position;
        var startsWithZero = cursor.Peek() == '0';
        var opening = cursor.SeesDigit ? new CaptureOpening(Number: cursor.TakeNumber()) : new CaptureOpening(cursor.TakeName());
        if (opening.Number == 0)
        {
            throw cursor.Error(nameStart, "Group 0 is the whole match. Number groups from 1.");
        }

        if (startsWithZero)
        {
            throw cursor.Unsupported(nameStart, "A group number with a leading zero is not supported. Remove the zero.");
        }

        if (cursor.TryTake('-'))
        {
            throw cursor.Unsupported(
                start,
                "Balancing groups are not supported: they pop a stack of captures, and only the last capture of a group is kept here. "
                    + "Keep Regex for this pattern. If the hyphen was meant as part of the name, remove it.");
        }

        return opening.Name is not "" && cursor.TryTake(closing)
            ? opening
            : throw cursor.ErrorHere(
                $"Expected a group's name or number, and then {closing}. "
                + "A name has letters, digits and underscores, and starts with no digit.");
    }

    private static GroupOpening ReadOptions(PatternCursor cursor, RegexOptions options)
    {
        var turnsOn = true;
        foreach (var letter in cursor.TakeWhile(c => c is '+' or '-' || OptionOf(c) != RegexOptions.None))
        {
            turnsOn = letter == '+' || (turnsOn && letter != '-');
            options = turnsOn ? options | OptionOf(letter) : options & ~OptionOf(letter);
        }

        return cursor.TryTake(':') ? new PlainOpening(options)
            : cursor.TryTake(')') ? new OptionChange(options)
            : throw cursor.ErrorHere(
                "Expected a kind of group: (?:...), (?<name>...), (?=...), (?!...), (?<=...), (?<!...), or options as in (?imnsx-imnsx).");
    }

    private static RegexOptions OptionOf(char letter) => letter switch
    {
        'i' or 'I' => RegexOptions.IgnoreCase,
        'm' or 'M' => RegexOptions.Multiline,
        'n' or 'N' => RegexOptions.ExplicitCapture,
        's' or 'S' => RegexOptions.Singleline,
        'x' or 'X' => RegexOptions.IgnorePatternWhitespace,
        _ => RegexOptions.None,
    };
}
