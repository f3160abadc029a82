using TransducerGen.Core.Definitions;
using TransducerGen.Core.Patterns;

namespace TransducerGen.Core.Syntax;

/// <param name="Body">The part of <paramref name="Range"/> after <c>require</c>.</param>
internal sealed record ClaimSyntax(ClaimKind Kind, RewriteRule? Pattern, Token? Function, TextRange Body, TextRange Range);

/// <summary>Parses the requirements that take a proof.</summary>
internal static class ClaimParser
{
    /// <param name="property">The word after <c>require</c>, which has been taken.</param>
    /// <param name="readPattern">Parses a pattern and its options.</param>
    public static ClaimSyntax? Parse(Token require, Token property, TokenCursor cursor, Func<RewriteRule?> readPattern)
    {
        var verb = property.Is("output")
            ? cursor.TakeKeyword("matches", "never") ?? cursor.Fail("'matches' or 'never' after 'output'")
            : property;
        var kind = verb?.Text switch
        {
            "matches" => ClaimKind.OutputMatches,
            "never" => ClaimKind.OutputNever,
            "equals" => ClaimKind.Equal,
            "inverse" => ClaimKind.Inverse,
            _ => ClaimKind.Idempotent,
        };
        var pattern = property.Is("output") ? readPattern() : null;
        var function = kind is ClaimKind.Equal or ClaimKind.Inverse
            ? cursor.Expect(token => token.Kind == TokenKind.Name, "the name of a function")
            : null;
        return cursor.Lost ? null : new(kind, pattern, function, cursor.RangeFrom(property), cursor.RangeFrom(require));
    }
}
