using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace TransducerGen.Analyzers.Moving;

/// <summary>A value is copied into an attribute, so it must be the same whichever way each <c>#if</c> goes.</summary>
internal static class Configurations
{
    /// <summary>Whether another configuration may have the call, and another declaration of a name that it uses.</summary>
    public static bool MayDeclareOtherwise(ISymbol origin, SyntaxNode call, CancellationToken cancellation) =>
        origin.DeclaringSyntaxReferences.Select(reference => reference.GetSyntax(cancellation))
            .Any(declaration => declaration.HasDirectiveInside() || BranchesRound(declaration).Except(BranchesRound(call)).Any());

    /// <summary>The names that code for other configurations may assign.</summary>
    public static IEnumerable<string> NamesWrittenInDisabledCode(SyntaxNode scope)
    {
        var disabled = scope.ContainsDirectives
            ? scope.DescendantTrivia().Where(trivia => trivia.IsKind(SyntaxKind.DisabledTextTrivia))
            : [];
        return
            from code in disabled
            let tokens = SyntaxFactory.ParseTokens(code.ToString()).ToList()
            from pair in tokens.Zip(tokens.Skip(1), (first, second) => (First: first, Second: second))
            let isPassed = pair.First.Kind() is SyntaxKind.RefKeyword or SyntaxKind.OutKeyword
            where isPassed || SyntaxFacts.IsAssignmentExpressionOperatorToken(pair.Second.Kind())
            select (isPassed ? pair.Second : pair.First).ValueText;
    }

    private static Stack<DirectiveTriviaSyntax> BranchesRound(SyntaxNode node)
    {
        Stack<DirectiveTriviaSyntax> open = [];
        var directive = node.AncestorsAndSelf().Last().GetFirstDirective();
        for (; directive is not null && directive.SpanStart < node.SpanStart; directive = directive.GetNextDirective())
        {
            if (directive is ElifDirectiveTriviaSyntax or ElseDirectiveTriviaSyntax or EndIfDirectiveTriviaSyntax && open.Count > 0)
            {
                open.Pop();
            }

            if (directive is BranchingDirectiveTriviaSyntax)
            {
                open.Push(directive);
            }
        }

        return open;
    }
}
