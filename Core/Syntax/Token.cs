using TransducerGen.Core.Patterns;
using TransducerGen.Core.Unicode;

namespace TransducerGen.Core.Syntax;

internal enum TokenKind
{
    Name,
    Keyword,
    Symbol,
    Number,
    Text,
    Character,
    Set,
    LineEnd,
    EndOfText,

    /// <summary>A character that starts no token. The parser reports it, unless it is already passing over a fault.</summary>
    Stray,

    /// <summary>A broken literal or set that the lexer has reported. It takes the rest of its line.</summary>
    Bad,
}

/// <param name="Text">A name without its @, the spelling of a keyword, symbol or number, or what to say of a stray character.</param>
/// <param name="Literal">The value of a string or a character.</param>
/// <param name="Set">The members of a set.</param>
internal sealed record Token(TokenKind Kind, TextRange Range, string Text = "", LocatedText? Literal = null, CodePointSet? Set = null)
{
    public bool IsSeparator => Kind == TokenKind.LineEnd || Is(";");

    public bool Is(string keywordOrSymbol) => Kind is TokenKind.Keyword or TokenKind.Symbol && Text == keywordOrSymbol;

    public bool IsAny(string[] keywordsOrSymbols) =>
        Kind is TokenKind.Keyword or TokenKind.Symbol && Array.IndexOf(keywordsOrSymbols, Text) >= 0;

    public string Describe() => Kind switch
    {
        TokenKind.Text => "a string",
        TokenKind.Character => "a character",
        TokenKind.Set => "a set",
        TokenKind.LineEnd => "the end of the line",
        TokenKind.EndOfText => "the end of the definition",
        _ => Names.Quote(Text),
    };
}
