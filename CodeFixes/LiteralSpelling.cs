using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Text;

namespace TransducerGen.CodeFixes;

/// <summary>Spells text to go inside a string literal. The result is null where that kind of literal cannot hold it.</summary>
internal static class LiteralSpelling
{
    public static string? OfText(string text, SyntaxToken literal) => literal.Kind() switch
    {
        SyntaxKind.StringLiteralToken when literal.IsVerbatimStringLiteral() => text.Replace("\"", "\"\""),
        SyntaxKind.StringLiteralToken => SymbolDisplay.FormatLiteral(text, quote: true)[1..^1],
        SyntaxKind.SingleLineRawStringLiteralToken or SyntaxKind.MultiLineRawStringLiteralToken
            when text.IndexOfAny(['"', '\r', '\n']) < 0 => text,
        _ => null,
    };

    /// <summary>A directive to go at the end of the literal's value, laid out like the rest.</summary>
    public static string? OfLastDirective(string directive, SyntaxToken literal)
    {
        var spelling = SourceText.From(literal.Text);
        if (spelling.Lines.Count > 1)
        {
            var lineBreak = spelling.ToString(TextSpan.FromBounds(spelling.Lines[0].End, spelling.Lines[1].Start));
            var indentation = string.Concat(spelling.Lines[^1].ToString().TakeWhile(char.IsWhiteSpace));
            return lineBreak + indentation + directive;
        }

        // A semicolon would not end a comment.
        var mayEndInComment = literal.ValueText.Contains("//");
        return literal.IsKind(SyntaxKind.SingleLineRawStringLiteralToken) && mayEndInComment
            ? null
            : OfText((mayEndInComment ? "\n" : "; ") + directive, literal);
    }
}
