using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace TransducerGen.Analyzers.Moving;

/// <summary>A statement that stores or returns the value of some steps, and so may be part of a longer chain.</summary>
/// <param name="Head">What stands before the value.</param>
/// <param name="Target">Null for <c>return</c>.</param>
internal sealed record Link(StatementSyntax Statement, string Head, ISymbol? Target, ExpressionSyntax Value, IReadOnlyList<ChainStep> Steps)
{
    public bool Declares => Statement is LocalDeclarationStatementSyntax;

    public static Link? Of(StatementSyntax? statement, StepReader steps, SemanticModel model, CancellationToken cancellation)
    {
        (string Head, SyntaxNode? Target, ExpressionSyntax Value)? parts = statement switch
        {
            LocalDeclarationStatementSyntax { Declaration: { Variables: [{ Initializer: { } initializer } only] } declaration } =>
                ($"{declaration.Type} {only.Identifier} = ", only, initializer.Value),
            ExpressionStatementSyntax { Expression: AssignmentExpressionSyntax { Left: IdentifierNameSyntax name } assignment }
                when assignment.IsKind(SyntaxKind.SimpleAssignmentExpression) => ($"{name} = ", name, assignment.Right),
            ReturnStatementSyntax { Expression: { } result } => ("return ", null, result),
            _ => null,
        };
        if (parts is not var (head, target, value) || steps.ChainOf(value) is not { Count: > 0 } chain || statement!.HasDirectiveInside())
        {
            return null;
        }

        var symbol = target is null
            ? null
            : model.GetDeclaredSymbol(target, cancellation) ?? model.GetSymbolInfo(target, cancellation).Symbol;
        return new(statement!, head, symbol, value, chain);
    }

    /// <summary>The statement just before or after one, in the same list.</summary>
    public static StatementSyntax? Neighbour(StatementSyntax statement, bool isAfter)
    {
        SyntaxNode item = statement.Parent is GlobalStatementSyntax global ? global : statement;
        var token = isAfter ? item.GetLastToken().GetNextToken() : item.GetFirstToken().GetPreviousToken();
        var sibling = item.Parent is BlockSyntax or SwitchSectionSyntax or CompilationUnitSyntax
            ? token.Parent?.AncestorsAndSelf().FirstOrDefault(node => node.Parent == item.Parent)
            : null;
        return (sibling as GlobalStatementSyntax)?.Statement ?? sibling as StatementSyntax;
    }
}
