namespace TransducerGen.Core.Syntax;

/// <summary>Parses the statements between a rule's braces.</summary>
internal sealed class StatementParser(TokenCursor cursor, FindingList findings)
{
    private static readonly string[] AfterRegister = ["=", "+=", ","];
    private static readonly string[] AfterGuard = ["{", "|", "->", .. Keywords.Moves];

    private bool AtMoveOrTarget =>
        cursor.Current.Is("->") || (cursor.Current.IsAny(Keywords.Moves) && (cursor.Next.IsSeparator || cursor.Next.Is("->")));

    public static bool Starts(Token first, Token second) =>
        first.Is("emit") || (first.Kind == TokenKind.Name && second.IsAny(AfterRegister));

    /// <summary>Parses what follows the opening brace.</summary>
    public List<StatementSyntax> Block()
    {
        var faultsBefore = cursor.Faults;
        var statements = new List<StatementSyntax>();
        for (cursor.SkipSeparators(); !cursor.Take("}") && !findings.IsFull; cursor.SkipSeparators())
        {
            if (IsPastTheBlock(atFirstStatement: statements.Count == 0 && cursor.Faults == faultsBefore))
            {
                // An earlier fault may have swallowed the brace.
                if (cursor.Faults == faultsBefore)
                {
                    cursor.Fail("a statement, or '}' to close the rule's statements");
                    cursor.Recover(_ => true);
                }

                break;
            }

            var statement = Statement();
            if (!cursor.Current.IsSeparator && !cursor.Current.Is("}"))
            {
                cursor.Fail("'}', a line end or ';' after the statement");
            }

            if (cursor.Lost)
            {
                cursor.Recover(token => token.IsSeparator || token.Is("}") || token.Is("->"));
            }
            else if (statement is not null)
            {
                statements.Add(statement);
            }
        }

        return statements;
    }

    // At the rest of this rule, the next rule or the next declaration. A lone character that opens the block is rather a forgotten 'emit'.
    private bool IsPastTheBlock(bool atFirstStatement) => cursor.AtEnd || cursor.AtDeclaration || AtMoveOrTarget
        || (StateParser.StartsAtom(cursor.Current)
            && (cursor.Next.IsAny(AfterGuard)
                || !(atFirstStatement || cursor.Current.Kind == TokenKind.Name || cursor.Next.IsAny(AfterRegister))));

    private StatementSyntax? Statement()
    {
        if (cursor.Next.IsAny(AfterRegister) ? cursor.Take("emit") : cursor.TakeKeyword("emit") is not null)
        {
            return new EmitSyntax(Value(callDepth: 0));
        }

        var first = cursor.Current;
        var registers = new List<Token>();
        do
        {
            var expected = registers.Count == 0 ? "a statement: 'emit' or a register" : "a register";
            if (cursor.Expect(token => token.Kind == TokenKind.Name, expected)
                is { } register)
            {
                registers.Add(register);
            }
        }
        while (cursor.Take(","));

        if (registers.Count == 1 && cursor.Take("+="))
        {
            return new AppendSyntax(first, Value());
        }

        cursor.Expect("=", registers.Count == 1 ? "or '+=' after the register" : "after the registers");
        var values = new List<List<ItemSyntax>>();
        do
        {
            values.Add(Value());
        }
        while (cursor.Take(","));

        if (!cursor.Lost && values.Count != registers.Count && (cursor.Current.IsSeparator || cursor.Current.Is("}")))
        {
            findings.AddSyntax(
                cursor.RangeFrom(first),
                FormattableString.Invariant($"Expected as many values as registers, but found {values.Count} for {registers.Count}."));
            return null;
        }

        return new AssignSyntax(registers, values);
    }

    /// <param name="callDepth">Null where only the built-in functions of <c>it</c> can be called.</param>
    private List<ItemSyntax> Value(int? callDepth = null)
    {
        var items = new List<ItemSyntax>();
        while (Item(callDepth) is { } item)
        {
            items.Add(item);
        }

        if (items.Count == 0)
        {
            cursor.Fail(
                "a value: a string, a character, a register, 'it' or a function of 'it'",
                cursor.Current.Is("}") ? "The empty text is \"\"." : "");
        }

        return items;
    }

    private ItemSyntax? Item(int? callDepth)
    {
        if (cursor.Current.Kind == TokenKind.Name && !cursor.Next.Is("("))
        {
            return Plain();
        }

        var named = callDepth is null ? null : cursor.Take(token => token.Kind == TokenKind.Name);
        if ((named ?? cursor.TakeKeyword(Keywords.Functions)) is { } function)
        {
            return Call(function, callDepth);
        }

        if (cursor.Current.Kind == TokenKind.Name)
        {
            cursor.Fail(
                "one of the functions 'upper', 'lower', 'percent', 'hex' and 'dec'", "Other functions and tables can be called in 'emit'.");
        }

        return Plain();
    }

    private ItemSyntax? Plain() =>
        cursor.Take(token => token.Kind is TokenKind.Text or TokenKind.Character or TokenKind.Name || token.Is("it")) is { } head
            ? new(head, head.Range)
            : null;

    private ItemSyntax Call(Token function, int? depth)
    {
        cursor.Expect("(", $"after '{function.Text}'");
        cursor.CheckCallDepth(depth ?? 0);
        var arguments = depth is null ? null : Value(depth + 1);
        _ = arguments is not null
            ? null
            : cursor.TakeKeyword("it") ?? cursor.Fail("'it'", "Outside 'emit', a function applies only to the character under the head.");
        var digits = cursor.TakeDigits(function);
        cursor.Expect(")", $"to close '{function.Text}('");
        var isOnCharacter = function.Kind == TokenKind.Keyword && arguments is [var only] && only.Head.Is("it");
        return new(function, cursor.RangeFrom(function), digits, isOnCharacter ? null : arguments);
    }
}
