using TransducerGen.Core.Patterns.Parsing;
using TransducerGen.Core.Unicode;

namespace TransducerGen.Core.Syntax;

/// <summary>
/// Reads the sets of a definition with the class parser. One like <c>[\w]</c> is costly, so each spelling is parsed once.
/// </summary>
internal sealed class SetScanner(string text, FindingList findings, Budget budget)
{
    // Each of \w, \p{L} and the like brings up to some hundreds of ranges to sort.
    private const int WorkPerNamedSet = 3_000;

    private readonly Dictionary<string, CodePointSet> _known = [];

    // A set ends on its own line, so the class parser is shown no more than that.
    private (int Start, string Text) _restOfLine = (0, "");

    /// <param name="start">The offset of the opening bracket.</param>
    public Token Scan(int start)
    {
        if (start >= _restOfLine.Start + _restOfLine.Text.Length)
        {
            _restOfLine = (start, text.Substring(start, Lexer.EndOfLine(text, start) - start));
        }

        var (offset, line) = _restOfLine;
        var open = start - offset;
        var toFirstBracket = line.Substring(open, Math.Max(0, line.IndexOf(']', open) + 1 - open));
        if (_known.TryGetValue(toFirstBracket, out var known))
        {
            return new(TokenKind.Set, new(start, toFirstBracket.Length), Set: known);
        }

        var parsed = CharacterClassParser.Parse(line, open);
        if (parsed.Error is { } error)
        {
            findings.Add(error with { Range = new(offset + error.Range.Start, error.Range.Length) });
            return new(TokenKind.Bad, TextRange.Between(start, offset + line.Length));
        }

        var spelling = line.Substring(open, parsed.End - open);
        budget.Spend((long)WorkPerNamedSet * spelling.Split('\\').Count(escape => escape is ['w' or 'W' or 'd' or 'D' or 'p' or 'P', ..]));
        return new(TokenKind.Set, new(start, spelling.Length), Set: _known[spelling] = parsed.Set!);
    }
}
