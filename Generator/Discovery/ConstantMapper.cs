using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using TransducerGen.Core;
using TransducerGen.Generator.Diagnostics;

namespace TransducerGen.Generator.Discovery;

/// <summary>Follows a constant string through concatenations and const fields to the literals that spell it.</summary>
internal static class ConstantMapper
{
    // Constants that double one another can have any number of pieces.
    private const int MaxSteps = 10_000;

    /// <param name="range">Where the expression's value stands in the definition's text.</param>
    public static List<TextPiece> PiecesOf(
        ExpressionSyntax expression, TextRange range, Compilation compilation, CancellationToken cancellation)
    {
        List<TextPiece> pieces = [];
        Dictionary<SyntaxTree, SemanticModel> models = [];
        var pending = new Stack<ExpressionSyntax>([expression]);
        var end = range.Start;
        for (var steps = 0; pending.Count > 0 && steps < MaxSteps; steps++)
        {
            switch (pending.Pop())
            {
                case ParenthesizedExpressionSyntax parenthesized:
                    pending.Push(parenthesized.Expression);
                    break;
                case BinaryExpressionSyntax sum when sum.IsKind(SyntaxKind.AddExpression):
                    pending.Push(sum.Right);
                    pending.Push(sum.Left);
                    break;
                case LiteralExpressionSyntax { Token.Value: string value, ContainsDiagnostics: false } literal:
                    Add(PieceKind.Literal, literal, value.Length, literal.Token.Text);
                    break;
                case var other when InitializerOf(other) is { } initializer:
                    pending.Push(initializer);
                    break;
                case var other:
                    Add(PieceKind.Opaque, other, (ModelOf(other).GetConstantValue(other, cancellation).Value as string)?.Length ?? 0, "");
                    break;
            }
        }

        return pending.Count == 0 && end == range.End ? pieces : [new(PieceKind.Opaque, range, Place.Of(expression), "")];

        void Add(PieceKind kind, ExpressionSyntax syntax, int length, string spelling)
        {
            pieces.Add(new(kind, new(end, length), Place.Of(syntax), spelling));
            end += length;
        }

        ExpressionSyntax? InitializerOf(ExpressionSyntax name) =>
            ModelOf(name).GetSymbolInfo(name, cancellation).Symbol is IFieldSymbol { DeclaringSyntaxReferences: [var field] }
            && compilation.ContainsSyntaxTree(field.SyntaxTree)
                ? (field.GetSyntax(cancellation) as VariableDeclaratorSyntax)?.Initializer?.Value
                : null;

        SemanticModel ModelOf(SyntaxNode node) =>
            models.TryGetValue(node.SyntaxTree, out var model)
                ? model
                : models[node.SyntaxTree] = compilation.GetSemanticModel(node.SyntaxTree);
    }
}
