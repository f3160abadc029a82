using System.Globalization;

namespace TransducerGen.Core.Syntax;

/// <summary>
/// The parsers' place among the tokens. After a fault it is <see cref="Lost"/>: it matches nothing and reports nothing
/// until a parser has skipped to a place that it is sure of. So one fault gives one error.
/// </summary>
internal sealed class TokenCursor(List<Token> tokens, FindingList findings)
{
    /// <summary>Of calls, and of functions.</summary>
    public const int MaxNesting = 16;

    // Where a later use of one of these makes no sense, that is the same fault as its declaration.
    private readonly HashSet<string> _keywordsUsedAsNames = [];

    public int Index { get; private set; }

    public bool Lost { get; private set; }

    /// <summary>How many times it has been lost.</summary>
    public int Faults { get; private set; }

    public Token Current => tokens[Index];

    public Token Next => Ahead(1);

    public bool AtEnd => Current.Kind == TokenKind.EndOfText;

    /// <summary>Whether a directive or a state starts here, as opposed to one of their keywords being misused as a name.</summary>
    public bool AtDeclaration => Current.IsAny(Keywords.TopLevel) && Next.Kind != TokenKind.Symbol
        && (Index == 0 || tokens[Index - 1].IsSeparator || tokens[Index - 1].Is("}"));

    public Token Ahead(int count) => tokens[Math.Min(Index + count, tokens.Count - 1)];

    public Token Advance() => tokens[AtEnd ? Index : Index++];

    public TextRange RangeFrom(Token first) =>
        TextRange.Between(first.Range.Start, Math.Max(first.Range.End, tokens[Math.Max(Index - 1, 0)].Range.End));

    public IEnumerable<Token> TokensFrom(int index) => tokens.GetRange(index, Index - index);

    public Token AfterSeparators()
    {
        var count = 1;
        while (Ahead(count).IsSeparator)
        {
            count++;
        }

        return Ahead(count);
    }

    public Token? Take(Func<Token, bool> matches) => !Lost && matches(Current) ? Advance() : null;

    public bool Take(string keywordOrSymbol) => Take(token => token.Is(keywordOrSymbol)) is not null;

    /// <summary>Takes a symbol that starts no rule and no directive, so that it can only continue the line before.</summary>
    public bool TakeOnThisOrNextLine(string symbol)
    {
        Take(token => token.Kind == TokenKind.LineEnd && Next.Is(symbol));
        return Take(symbol);
    }

    /// <summary>
    /// Where no name can stand: takes one of the keywords, or reports a misspelling of one and takes it as if it were right.
    /// </summary>
    public Token? TakeKeyword(params string[] keywords)
    {
        if (Lost || Current.Kind != TokenKind.Name)
        {
            return Take(token => token.IsAny(keywords));
        }

        var written = Current;
        if (!Keywords.Contains(written.Text) && keywords.Contains(written.Text))
        {
            return Advance() with { Kind = TokenKind.Keyword };
        }

        if (Array.Find(keywords, keyword => Names.IsSlipFor(written.Text, keyword)) is not { } meant)
        {
            return null;
        }

        var cause = meant.Equals(written.Text, StringComparison.OrdinalIgnoreCase) ? " Keywords are lower case." : "";
        findings.AddSyntax(written.Range, $"Expected '{meant}', but found {written.Describe()}.{cause}", meant);
        return Advance() with { Kind = TokenKind.Keyword, Text = meant };
    }

    public void Expect(string symbol, string purpose)
    {
        if (!Take(symbol))
        {
            Fail($"'{symbol}' {purpose}");
        }
    }

    public Token? Expect(Func<Token, bool> matches, string expected) => Take(matches) ?? Fail(expected);

    /// <summary>A name that is being declared. A keyword is reported, and returned as a name all the same.</summary>
    public Token? ExpectNewName(string expected)
    {
        if (Take(token => token.Kind == TokenKind.Keyword) is not { } keyword)
        {
            return Expect(token => token.Kind == TokenKind.Name, expected);
        }

        findings.AddSyntax(keyword.Range, $"Expected {expected}, but '{keyword.Text}' is a reserved keyword. Choose another name.");
        _keywordsUsedAsNames.Add(keyword.Text);
        return keyword with { Kind = TokenKind.Name };
    }

    public int ExpectNumber(string expected)
    {
        var value = 0;
        Expect(
            token => token.Kind == TokenKind.Number && int.TryParse(token.Text, NumberStyles.None, CultureInfo.InvariantCulture, out value),
            expected);
        return value;
    }

    /// <summary>The second argument of <c>hex</c> or <c>dec</c>, or else 1.</summary>
    public int TakeDigits(Token function) =>
        function.IsAny(["hex", "dec"]) && Take(",") ? ExpectNumber("the number of digits, such as 4") : 1;

    public void CheckCallDepth(int depth)
    {
        if (depth >= MaxNesting)
        {
            Fail("a call that is nested less than 16 deep");
        }
    }

    public LocatedText? ExpectText(string expected) => Expect(token => token.Kind == TokenKind.Text, expected)?.Literal;

    /// <summary>Reports that something else was expected here, and is lost.</summary>
    /// <returns>Always null.</returns>
    public Token? Fail(string expected, string advice = "")
    {
        if (Lost)
        {
            return null;
        }

        if (Current.Kind == TokenKind.Stray)
        {
            findings.AddSyntax(Current.Range, Current.Text);
        }
        else if (Current.Kind != TokenKind.Bad && !(Current.Kind == TokenKind.Keyword && _keywordsUsedAsNames.Contains(Current.Text)))
        {
            var range = Current.Kind == TokenKind.LineEnd ? new(Current.Range.Start, 0) : Current.Range;
            findings.AddSyntax(range, $"Expected {expected}, but found {Current.Describe()}. {advice}".TrimEnd());
        }

        Lost = true;
        Faults++;
        return null;
    }

    /// <summary>
    /// Passes tokens, and whole pairs of braces, up to the first place that is <paramref name="sure"/> or starts a declaration.
    /// </summary>
    public void Recover(Func<Token, bool> sure)
    {
        for (var depth = 0; !AtEnd && !AtDeclaration && !(depth == 0 && sure(Current)); Advance())
        {
            // A broken literal has swallowed the braces that close its line.
            depth = Current.Kind == TokenKind.Bad ? 0 : Math.Max(0, depth + (Current.Is("{") ? 1 : Current.Is("}") ? -1 : 0));
        }

        Lost = false;
    }

    public void SkipSeparators()
    {
        while (Current.IsSeparator)
        {
            Advance();
        }
    }
}
