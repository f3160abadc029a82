namespace TransducerGen.Core.Patterns.Parsing;

/// <summary>The counts of <c>* + ?</c> or <c>{n,m}</c>.</summary>
/// <param name="Max">Null for no limit.</param>
internal readonly record struct Quantifier(int Min, int? Max)
{
    private const int MaxCount = 10_000;

    /// <summary>Null, with nothing read, if something else comes next. A brace that starts no count is an ordinary character.</summary>
    public static Quantifier? TryRead(PatternCursor cursor) =>
        cursor.TryTake('*') ? new(0, null)
        : cursor.TryTake('+') ? new(1, null)
        : cursor.TryTake('?') ? new(0, 1)
        : SeesCounts(cursor) ? ReadCounts(cursor)
        : null;

    public PatternNode Repeat(PatternNode body, bool isLazy)
    {
        if (Max == 0)
        {
            return new SequenceNode([]);
        }

        if (Min == 1 && Max == 1)
        {
            return body;
        }

        // .NET multiplies directly nested loops when their counts leave no gaps, and that changes which match it prefers:
        // (?:a{2,4}){1,2} takes all of "aaaaa".
        var loop = new LoopNode(body, Min, Max, isLazy);
        while (loop.Body is LoopNode inner && inner.IsLazy == isLazy && (loop.Min > 0 || inner.Min <= 1) && !(inner.Max < 2L * inner.Min))
        {
            loop = new(
                inner.Body, Saturated((long)loop.Min * inner.Min), (long?)loop.Max * inner.Max is { } max ? Saturated(max) : null, isLazy);
        }

        return loop;
    }

    private static int Saturated(long count) => (int)Math.Min(count, int.MaxValue);

    private static bool SeesCounts(PatternCursor cursor)
    {
        var start = cursor.Position;
        var found = cursor.TryTake('{') && cursor.TakeDigits().Length > 0;
        if (found && cursor.TryTake(','))
        {
            cursor.TakeDigits();
        }

        found &= cursor.Peek() == '}';
        cursor.Position = start;
        return found;
    }

    private static Quantifier ReadCounts(PatternCursor cursor)
    {
        var start = cursor.Position++;
        var min = cursor.TakeNumber();
        int? max = !cursor.TryTake(',') ? min : cursor.SeesDigit ? cursor.TakeNumber() : null;
        cursor.Position++;
        if (min > max)
        {
            throw cursor.Error(start, "These counts run backwards. Put the smaller one first.");
        }

        return (max ?? min) <= MaxCount
            ? new(min, max)
            : throw cursor.Error(
                start,
                "This count passes the limit of 10,000 repetitions, which is fixed. Use * or + if the exact count does not matter.",
                FindingKind.Limit);
    }
}
