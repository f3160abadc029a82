namespace TransducerGen.Core.Syntax;

/// <summary>Parses a state and its rules.</summary>
internal sealed class StateParser(TokenCursor cursor, FindingList findings)
{
    private readonly StatementParser _statements = new(cursor, findings);

    public static bool StartsAtom(Token token) =>
        token.Kind is TokenKind.Character or TokenKind.Set or TokenKind.Name || token.IsAny(Keywords.Atoms);

    /// <summary>Parses what follows the keyword <c>state</c>.</summary>
    public StateSyntax? State()
    {
        var faultsBefore = cursor.Faults;
        var name = cursor.ExpectNewName("the name of the state");
        if (!cursor.TakeOnThisOrNextLine("{"))
        {
            cursor.Fail("'{' after the name of the state");
            cursor.Recover(token => token.IsSeparator || token.Is("{"));
            cursor.TakeOnThisOrNextLine("{");
        }

        var rules = new List<RuleSyntax>();
        for (cursor.SkipSeparators(); !cursor.Take("}") && !findings.IsFull; cursor.SkipSeparators())
        {
            if (cursor.AtEnd || cursor.AtDeclaration)
            {
                // An earlier fault may have swallowed the brace.
                if (cursor.Faults == faultsBefore)
                {
                    cursor.Fail($"'}}' to close state {name!.Describe()}");
                    cursor.Recover(_ => true);
                }

                break;
            }

            rules.Add(Rule());
        }

        return name is null ? null : new(name, rules);
    }

    public List<Token> Guard()
    {
        var atoms = new List<Token>();
        do
        {
            if (cursor.Take(StartsAtom) is { } atom)
            {
                atoms.Add(atom);
            }
            else
            {
                var advice = cursor.Current.Kind == TokenKind.Text
                    ? "A guard takes one character, so write it in single quotes. "
                        + "Longer text needs a state for each character, or a 'replace' rule."
                    : "";
                cursor.Fail("a guard: a character, a set, a name, 'any', 'begin' or 'end'", advice);
            }
        }
        while (cursor.Take("|"));
        return atoms;
    }

    private RuleSyntax Rule()
    {
        var (first, faultsBefore) = (cursor.Current, cursor.Faults);
        var guard = Guard();
        var statements = cursor.TakeOnThisOrNextLine("{") ? _statements.Block() : [];
        var move = cursor.TakeKeyword(Keywords.Moves);
        var target = cursor.TakeOnThisOrNextLine("->")
            ? cursor.Expect(
                token => token.Kind == TokenKind.Name || token.IsAny(Keywords.Verdicts),
                "a state, 'accept' or 'reject' after '->'")
            : null;
        var message = target?.Is("reject") == true ? cursor.Take(token => token.Kind == TokenKind.Text)?.Literal!.Value : null;
        var range = cursor.RangeFrom(first);
        if (cursor.Current.Is("}") && cursor.Next.Is("->"))
        {
            cursor.Fail("'->'", "There is one closing brace too many.");
        }

        // After a block with no closing brace, the next rule starts right here.
        var atNextRule = cursor.Faults > faultsBefore && StartsAtom(cursor.Current);
        if (!cursor.Current.IsSeparator && !cursor.Current.Is("}") && !cursor.AtEnd && !cursor.AtDeclaration && !atNextRule)
        {
            FailAtEndOfRule(hasBlock: statements.Count > 0, hasTarget: target is not null);
        }

        if (cursor.Lost)
        {
            cursor.Recover(token => (token.IsSeparator && !RuleGoesOn()) || (token.Is("}") && ClosesState()));
        }

        return new(guard, statements, move, target, range, IsWhole: cursor.Faults == faultsBefore) { Message = message };
    }

    private void FailAtEndOfRule(bool hasBlock, bool hasTarget)
    {
        var found = cursor.Current;
        var advice = found.Is("emit") || found.Is("=") || found.Is("+=") ? "Statements go between braces, after the guard."
            : found.Is("{") || found.IsAny(Keywords.Moves) ? "The order in a rule is: guard, statements, move, target."
            : !hasBlock && !hasTarget && found.Kind is TokenKind.Character or TokenKind.Set ? "Guards are joined with '|'."
            : "";
        var expected = hasTarget ? "a line end or ';' after the rule"
            : hasBlock ? "'->', a line end or ';'"
            : "'{', '->', a line end or ';'";
        cursor.Fail(expected, advice);
    }

    private bool RuleGoesOn() => cursor.Next.Is("{") || StatementParser.Starts(cursor.Next, cursor.Ahead(2));

    // In a broken rule, a closing brace with no partner is the state's only if no more rules follow.
    private bool ClosesState() =>
        cursor.AfterSeparators() is var next && (next.Kind == TokenKind.EndOfText || next.IsAny(Keywords.TopLevel));
}
