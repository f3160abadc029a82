using TransducerGen.Core.Syntax;

namespace TransducerGen.Core.Editing;

/// <summary>Finds where declarations begin and end, which the syntax tree does not keep.</summary>
internal sealed class Extents(List<Token> tokens, Budget budget)
{
    private readonly List<int> _starts = [.. tokens.Select(token => token.Range.Start)];

    /// <summary>From the keyword before a name to the closing brace, or else to the end of the line.</summary>
    public TextRange OfDeclaration(Token name)
    {
        var index = IndexOf(name);
        var last = index;
        for (var depth = 0; !EndsBefore(last + 1, depth);)
        {
            budget.Spend(1);
            var token = tokens[++last];
            depth += token.Is("{") ? 1 : token.Is("}") ? -1 : 0;
            if (depth == 0 && token.Is("}"))
            {
                break;
            }
        }

        return TextRange.Between(tokens[index - 1].Range.Start, tokens[last].Range.End);
    }

    /// <summary>What the braces of a function enclose.</summary>
    public TextRange OfBody(Token name)
    {
        var opening = tokens.Skip(IndexOf(name)).First(token => token.Is("{"));
        var end = OfDeclaration(name).End;
        var isClosed = _starts.BinarySearch(end - 1) is >= 0 and var last && tokens[last].Is("}");
        return TextRange.Between(opening.Range.End, Math.Max(opening.Range.End, isClosed ? end - 1 : tokens[^1].Range.End));
    }

    private int IndexOf(Token token) => _starts.BinarySearch(token.Range.Start);

    private bool EndsBefore(int index, int depth) => tokens[index] is var token && (token.Kind == TokenKind.EndOfText
        || (depth == 0 && (token.Is("}") || (token.IsSeparator && !tokens[index + 1].Is("{")))));
}
