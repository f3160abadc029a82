using System.Globalization;
using System.Text;
using TransducerGen.Core.Patterns;
using TransducerGen.Core.Unicode;

namespace TransducerGen.Core.Syntax;

/// <summary>Reads C#'s string and character literals, noting where each unit of the value stands in the text.</summary>
internal sealed class LiteralScanner(string text, FindingList findings)
{
    private const string CurlySingleQuotes = "\u2018\u2019\u201A";
    private const string CurlyDoubleQuotes = "\u201C\u201D\u201E";
    private const string EscapeLetters = "'\"\\0abefnrtv";
    private const string EscapeValues = "'\"\\\0\a\b\e\f\n\r\t\v";

    private readonly StringBuilder _value = new();
    private readonly List<int> _offsets = [];
    private int _start;
    private int _position;

    private bool AtLineEnd => _position == text.Length || text[_position] is '\r' or '\n';

    private TextRange Scanned => TextRange.Between(_start, _position);

    /// <summary>The literal that starts here, or null if none does.</summary>
    public Token? Scan(int start)
    {
        _start = _position = start;
        _value.Clear();
        _offsets.Clear();
        return text[start] switch
        {
            '"' when QuotesAt(start) >= 3 => Raw(QuotesAt(start)),
            '"' => Escaped(TokenKind.Text, '"'),
            '\'' => Escaped(TokenKind.Character, '\''),
            '@' when start + 1 < text.Length && text[start + 1] == '"' => Verbatim(),
            '@' when start + 1 < text.Length && CurlyDoubleQuotes.Contains(text[start + 1]) =>
                Curly(TokenKind.Text, CurlyDoubleQuotes, '"'),
            var c when CurlyDoubleQuotes.Contains(c) => Curly(TokenKind.Text, CurlyDoubleQuotes, '"'),
            var c when CurlySingleQuotes.Contains(c) => Curly(TokenKind.Character, CurlySingleQuotes, '\''),
            _ => null,
        };
    }

    private Token Escaped(TokenKind kind, char quote)
    {
        Finding? error = null;
        for (_position++; !AtLineEnd && text[_position] != quote;)
        {
            if (text[_position] == '\\')
            {
                var badEscape = Escape();
                error ??= badEscape;
            }
            else
            {
                Append(text[_position], _position++);
            }
        }

        if (AtLineEnd)
        {
            var curly = text.IndexOfAny((quote == '"' ? CurlyDoubleQuotes : CurlySingleQuotes).ToCharArray(), _start, Scanned.Length) >= 0;
            return Unclosed($"Expected a closing {quote} before the end of the line.{(curly ? " A curly quote does not close it." : "")}");
        }

        var token = Close(kind, 1);
        if (error is not null)
        {
            findings.Add(error);
        }
        else if (kind == TokenKind.Character && CodePoints.Of(token.Literal!.Value).Take(2).Count() != 1)
        {
            findings.AddSyntax(
                Scanned,
                @"Expected exactly one character between single quotes. Text to emit goes in double quotes, "
                + @"a guard takes one character, and a single quote is '\''.");
        }

        return token;
    }

    private Finding? Escape()
    {
        var start = _position++;
        if (AtLineEnd)
        {
            return null;
        }

        var letter = text[_position++];
        if (EscapeLetters.IndexOf(letter) is >= 0 and var simple)
        {
            Append(EscapeValues[simple], start);
            return null;
        }

        var (fewest, most) = letter switch { 'x' => (1, 4), 'u' => (4, 4), 'U' => (8, 8), _ => (0, 0) };
        if (most == 0)
        {
            return Error(@"Expected an escape such as \n, \t, \\ or \u00E9. For a backslash write \\, or use a verbatim string: @""\d"".");
        }

        var digits = _position;
        while (_position < text.Length && _position - digits < most && Uri.IsHexDigit(text[_position]))
        {
            _position++;
        }

        if (_position - digits < fewest)
        {
            var range = fewest == most ? "" : "1 to ";
            return Error(FormattableString.Invariant($@"Expected {range}{most} hexadecimal digits after \{letter}."));
        }

        var hex = text.Substring(digits, _position - digits);
        var codePoint = uint.Parse(hex, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture);
        if (codePoint > CodePointSet.MaxCodePoint)
        {
            return Error(@"Expected a code point no greater than \U0010FFFF.");
        }

        foreach (var unit in CodePoints.ToText((int)codePoint))
        {
            Append(unit, start);
        }

        return null;

        Finding Error(string message) => new(FindingKind.Syntax, TextRange.Between(start, _position), message);
    }

    private Token Verbatim()
    {
        for (_position += 2; _position < text.Length; _position++)
        {
            var (c, next) = (text[_position], _position + 1 < text.Length ? text[_position + 1] : '\0');
            if (c == '"' && next != '"')
            {
                return Close(TokenKind.Text, 1);
            }

            // Unlike C#, every line end is a line feed, so that the result does not depend on how the file was checked out.
            Append(c == '\r' ? '\n' : c, _position);
            _position += (c, next) is ('"', '"') or ('\r', '\n') ? 1 : 0;
        }

        _position = Lexer.EndOfLine(text, _start);
        return Unclosed("Expected a closing \" for this verbatim string.");
    }

    private Token Raw(int quotes)
    {
        for (_position += quotes; !AtLineEnd;)
        {
            var run = QuotesAt(_position);
            if (run == quotes)
            {
                return Close(TokenKind.Text, quotes);
            }

            for (var end = _position + Math.Max(run, 1); _position < end; _position++)
            {
                Append(text[_position], _position);
            }
        }

        return Unclosed("Expected this raw string's closing quotes on the same line. For several lines, use a verbatim string: @\"...\".");
    }

    // Read as the literal that it was before a word processor got to it, so that no other error follows.
    private Token Curly(TokenKind kind, string curlyQuotes, char straight)
    {
        _position += text[_position] == '@' ? 1 : 0;
        var message = $"Expected a straight quote ({straight}), but found a curly quote ({text[_position]}), "
            + "as word processors write them.";
        for (_position++; !AtLineEnd;)
        {
            if (text[_position] == straight || curlyQuotes.Contains(text[_position]))
            {
                var token = Close(kind, 1);
                findings.AddSyntax(Scanned, message);
                return token;
            }

            var escapes = text[_position++] == '\\';
            _position += escapes && !AtLineEnd ? 1 : 0;
        }

        return Unclosed(message);
    }

    private int QuotesAt(int start)
    {
        var end = start;
        while (end < text.Length && text[end] == '"')
        {
            end++;
        }

        return end - start;
    }

    private void Append(char unit, int offset)
    {
        _value.Append(unit);
        _offsets.Add(offset);
    }

    private Token Close(TokenKind kind, int quotes)
    {
        _offsets.Add(_position);
        _position += quotes;
        return new(kind, Scanned, Literal: new LocatedText(_value.ToString(), _offsets.ToEquatableArray()));
    }

    private Token Unclosed(string message)
    {
        findings.AddSyntax(Scanned, message);
        return new(TokenKind.Bad, Scanned);
    }
}
