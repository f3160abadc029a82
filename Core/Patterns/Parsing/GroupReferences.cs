namespace TransducerGen.Core.Patterns.Parsing;

/// <summary>
/// Reads the parts of a pattern that name a group. What they mean depends on groups that may come later, so a pattern that has one
/// is read twice: first to find its groups, and then with <paramref name="groups"/>.
/// </summary>
internal sealed class GroupReferences(PatternCursor cursor, GroupTable? groups)
{
    /// <summary>Whether anything has been read whose meaning depends on the groups.</summary>
    public bool NeedsGroups { get; private set; }

    /// <summary>Whether this is a first reading that a second is known to follow.</summary>
    public bool IsProvisional => NeedsGroups && groups is null;

    /// <summary>The group that the escape at the cursor refers to. Null, with nothing read, if it is another kind of escape.</summary>
    public int? TryReadEscape()
    {
        var start = cursor.Position++;
        var group = cursor.Peek() is not (>= '1' and <= '9') ? TryReadBracketed(start)
            : cursor.IsEcmaScript && groups is not null ? TryReadEarlierNumber(start, groups)
            : TryReadNumber(start);
        cursor.Position = group is null ? start : cursor.Position;
        return group;
    }

    /// <summary>The group that the condition at the cursor tests. Null, with nothing read, if the condition is a pattern.</summary>
    public int? TryReadCondition()
    {
        var start = cursor.Position++;
        if (cursor.SeesDigit)
        {
            var number = cursor.TakeNumber();
            return cursor.TryTake(')') ? Existing(number, start) : throw cursor.ErrorHere("Expected ')' after the number of the group.");
        }

        var name = cursor.TakeName();
        NeedsGroups |= name.Length > 0;
        if (cursor.TryTake(')') && groups?.NumberOf(name) is { } group)
        {
            return group;
        }

        cursor.Position = start;
        return null;
    }

    // \12 is an octal escape unless the pattern has a group 12.
    private int? TryReadNumber(int start)
    {
        if (cursor.IsEcmaScript)
        {
            cursor.TakeDigits();
            return Existing(0, start);
        }

        var number = cursor.TakeNumber();
        return number > 9 && groups?.Contains(number) == false ? null : Existing(number, start);
    }

    // In ECMAScript the longest number counts that is of a group which opens before the escape.
    private int? TryReadEarlierNumber(int start, GroupTable table)
    {
        int? group = null;
        for (long number = 0; cursor.SeesDigit && (number = (number * 10) + cursor.Peek() - '0') <= table.LastNumber + 1L;)
        {
            cursor.Position++;
            var opensBefore = table.Declarations.TakeWhile(declaration => declaration.Opening.Start < start);
            group = opensBefore.Where((_, index) => table.NumberOfCapture(index) == number).Any() ? (int)number : group;
        }

        return group;
    }

    // \k<name> and \k'name', where .NET lets the k be left out.
    private int? TryReadBracketed(int start)
    {
        var hasLetter = cursor.TryTake('k');
        var closing = GroupOpenings.TryTakeNameBracket(cursor);
        if (closing is null || (hasLetter && cursor.AtEnd))
        {
            return hasLetter ? throw cursor.Error(start, @"Expected a group's name in angle brackets after \k.") : null;
        }

        var number = cursor.SeesDigit ? cursor.TakeNumber() : (int?)null;
        var name = number is null ? cursor.TakeName() : null;
        return name is "" || !cursor.TryTake(closing.Value) ? null : Existing(number ?? groups?.NumberOf(name!) ?? -1, start);
    }

    private int Existing(int number, int start)
    {
        NeedsGroups = true;
        return groups?.Contains(number) != false
            ? number
            : throw cursor.Error(start, $"'{cursor.TextFrom(start)}' refers to a group that the pattern does not have.");
    }
}
