using TransducerGen.Core.Unicode;

namespace TransducerGen.Core.Syntax;

/// <summary>Splits a definition into tokens, and reports the faults that lie within one.</summary>
internal sealed class Lexer(string text, FindingList findings, Budget budget)
{
    // A token and its share of the syntax tree stay in memory until the definition is bound.
    private const int WorkPerToken = 32;

    private static readonly string[] Symbols = ["->", "=>", "+=", "{", "}", "(", ")", ",", ";", "|", "="];
    private static readonly char[] LineEnds = ['\r', '\n'];

    private readonly LiteralScanner _literals = new(text, findings);
    private readonly SetScanner _sets = new(text, findings, budget);
    private int _position;

    /// <summary>The last token is the end of the text, and no two line ends are neighbours.</summary>
    public List<Token> ReadAll()
    {
        var tokens = new List<Token>();
        while (_position < text.Length && !findings.IsFull)
        {
            if (SkipTrivia())
            {
                continue;
            }

            var token = Next();
            _position = token.Range.End;
            if (token.Kind == TokenKind.Bad)
            {
                // The quote that is missing may be an earlier one, with text and tokens swapped from there on.
                findings.Distrust(TextRange.Between(tokens.FindLast(earlier => earlier.IsSeparator)?.Range.End ?? 0, token.Range.Start));
            }

            if (token.Kind != TokenKind.LineEnd || tokens is not [.., { Kind: TokenKind.LineEnd }])
            {
                budget.Spend(WorkPerToken);
                tokens.Add(token);
            }
        }

        tokens.Add(new(TokenKind.EndOfText, new(text.Length, 0)));
        return tokens;
    }

    public static int EndOfLine(string text, int start) => text.IndexOfAny(LineEnds, start) is >= 0 and var end ? end : text.Length;

    // Zero-width spaces and stray byte-order marks come along when text is pasted; Ctrl+Z ends files from DOS.
    private static bool IsBlank(char c) =>
        c is not ('\r' or '\n') && (char.IsWhiteSpace(c) || c is '\uFEFF' or '\u200B' or '\u2060' or '\u001A');

    private bool SkipTrivia()
    {
        var start = _position;
        if (IsBlank(text[start]))
        {
            _position++;
        }
        else if (LooksAt("//"))
        {
            _position = EndOfLine(text, start);
        }
        else if (LooksAt("#"))
        {
            findings.AddSyntax(new(start, 1), "A comment starts with '//', not with '#'.", "//");
            _position = EndOfLine(text, start);
        }
        else if (LooksAt("/*"))
        {
            findings.AddSyntax(new(start, 2), "A comment starts with '//' and ends with its line; there is no '/* */'.");
            var close = text.IndexOf("*/", start + 2, StringComparison.Ordinal);
            _position = close < 0 ? text.Length : close + 2;
        }

        return _position > start;
    }

    private Token Next()
    {
        var first = text[_position];
        if (first is '\r' or '\n')
        {
            return new(TokenKind.LineEnd, new(_position, 1));
        }

        if (Names.CanStart(first) || (first == '@' && _position + 1 < text.Length && Names.CanStart(text[_position + 1])))
        {
            var word = Take(first == '@' ? _position + 1 : _position, Names.CanContinue);
            return new(first != '@' && Keywords.Contains(word.Text) ? TokenKind.Keyword : TokenKind.Name, word.Range, word.Text);
        }

        if (first is >= '0' and <= '9')
        {
            var number = Take(_position, Names.CanContinue);
            return new(TokenKind.Number, number.Range, number.Text);
        }

        return first == '[' ? _sets.Scan(_position) : Symbol() ?? _literals.Scan(_position) ?? Stray();
    }

    private Token? Symbol() =>
        Array.Find(Symbols, LooksAt) is { } symbol ? new(TokenKind.Symbol, new(_position, symbol.Length), symbol) : null;

    private Token Stray()
    {
        var codePoint = CodePoints.At(text, _position);
        var advice = codePoint switch
        {
            '-' or '>' or '\u2013' or '\u2014' or '\u2192' => "A target follows '->', typed as a hyphen and '>'.",
            '\u21D2' => "A test's result follows '=>', typed as '=' and '>'.",
            '+' or '*' or '?' when _position > 0 && text[_position - 1] == ']' =>
                "A guard takes one character. A rule with no target stays in its state, and so repeats.",
            '.' when LooksAt("..") => "A range is a set, such as [a-z].",
            '.' when _position > 0 && Names.CanContinue(text[_position - 1]) =>
                "A register has no methods. Append with 'X += it', and clear with 'X = \"\"'.",
            '!' => "The guard for all other characters is a set, such as [^,].",
            '$' => "A substitution goes in double quotes: \"$1\".",
            '+' => "Items are joined by writing one after the other, and '+=' appends.",
            '.' or '*' => "The guard for every character is 'any'.",
            '\\' => @"An escape goes in quotes or in a set: '\n', [\d]. For a regular expression, use [SstReplace] or a 'replace' rule.",
            _ => "Expected a name, a keyword, a quoted literal or a set.",
        };
        var range = new TextRange(_position, CodePoints.Utf16Length(codePoint));
        return new(TokenKind.Stray, range, $"Unexpected character {SourceSpelling.OfCharacter(codePoint)}. {advice}");
    }

    private (string Text, TextRange Range) Take(int start, Func<char, bool> belongs)
    {
        var end = start;
        while (end < text.Length && belongs(text[end]))
        {
            end++;
        }

        return (text.Substring(start, end - start), TextRange.Between(_position, end));
    }

    private bool LooksAt(string expected) => string.CompareOrdinal(text, _position, expected, 0, expected.Length) == 0;
}
