using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;
using TransducerGen.Analyzers.Moving;

namespace TransducerGen.CodeFixes.Moving;

/// <summary>Turns the calls of a move into one of <c>Transform</c>.</summary>
internal static class CallWriter
{
    /// <param name="qualifier">What stands before the names of the runtime's types.</param>
    public static void Write(FileEdits edits, Move move, string host, string qualifier)
    {
        JoinStatements(edits, move);
        var (whole, input, opening) = (move.Replaced.Span, move.Steps[0].Input.Span, $"{host}.Transform(");
        if (move.Steps[0].Evaluator is not { Syntax.Span: var function } lambda)
        {
            Surround(edits, whole, input, opening, ")");
            return;
        }

        // Named arguments keep their order.
        var isInOrder = input.Start < function.Start;
        var (first, second) = isInOrder ? (input, function) : (function, input);
        edits.Replace(whole.Start, first.Start, isInOrder ? opening : opening + "evaluator: ");
        edits.Replace(first.End, second.Start, ", ", isInOrder ? "" : "input: ");
        edits.Replace(second.End, whole.End, "", ")");
        if (lambda.Parameter.Type is { } type)
        {
            edits.Replace(type.SpanStart, type.Span.End, qualifier + "TransducerMatch");
        }

        foreach (var use in lambda.Uses)
        {
            if (use.Group is null)
            {
                edits.Replace(use.Syntax.SpanStart, use.Syntax.Span.End, use.Before);
            }
            else
            {
                Surround(edits, use.Syntax.Span, use.Group.Span, use.Before, use.After);
            }
        }
    }

    private static void Surround(FileEdits edits, TextSpan whole, TextSpan kept, string before, string after)
    {
        edits.Replace(whole.Start, kept.Start, before);
        edits.Replace(kept.End, whole.End, "", after);
    }

    private static void JoinStatements(FileEdits edits, Move move)
    {
        foreach (var later in move.Statements.Skip(1))
        {
            edits.MoveCommentsAndRemove(later.FullSpan, move.Statements[0].SpanStart);
        }

        if (move.Head is not null)
        {
            var value = move.Replaced.AncestorsAndSelf().First(node => node.Parent is not ParenthesizedExpressionSyntax);
            edits.Replace(move.Statements[0].SpanStart, value.SpanStart, move.Head);
        }
    }
}
