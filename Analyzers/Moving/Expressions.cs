using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace TransducerGen.Analyzers.Moving;

internal static class Expressions
{
    public static ExpressionSyntax WithoutParentheses(this ExpressionSyntax expression) =>
        expression is ParenthesizedExpressionSyntax outer ? outer.Expression.WithoutParentheses() : expression;

    public static ExpressionSyntax WithParentheses(this ExpressionSyntax expression) =>
        expression.Parent is ParenthesizedExpressionSyntax outer ? outer.WithParentheses() : expression;

    public static string? MethodName(this InvocationExpressionSyntax call) =>
        ((call.Expression as MemberAccessExpressionSyntax)?.Name ?? call.Expression as SimpleNameSyntax)?.Identifier.ValueText;

    public static IArgumentOperation? Named(this ImmutableArray<IArgumentOperation> arguments, string name) =>
        arguments.FirstOrDefault(argument => argument.Parameter?.Name == name);

    /// <summary>As it was written, with any parentheses and <c>!</c>, which operations leave out.</summary>
    public static ExpressionSyntax? Written(this IArgumentOperation argument) =>
        argument.Syntax.FirstAncestorOrSelf<ArgumentSyntax>()?.Expression;

    public static bool HasDirectiveInside(this SyntaxNode node) =>
        node.ContainsDirectives && node.DescendantTrivia().Any(trivia => trivia.IsDirective && node.Span.Contains(trivia.SpanStart));
}
