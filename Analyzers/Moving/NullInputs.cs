using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace TransducerGen.Analyzers.Moving;

/// <summary>
/// On null, <c>Transform</c> throws what <c>Regex.Replace</c> does, but a method of <see cref="string"/> throws something else.
/// So such a method starts a chain only if its input is surely not null. An annotation is no proof.
/// </summary>
internal static class NullInputs
{
    /// <param name="statement">One that evaluates the input before all else, if that is known.</param>
    public static bool AreRuledOut(ExpressionSyntax input, StatementSyntax? statement, SemanticModel model, CancellationToken cancellation)
    {
        var value = model.GetOperation(input.WithoutParentheses(), cancellation);
        return IsNeverNull(value)
            || (value is ILocalReferenceOperation or IParameterReferenceOperation
                && statement is not null
                && LeavesOnNull(Link.Neighbour(statement, isAfter: false), value.Syntax.ToString()));
    }

    private static bool IsNeverNull(IOperation? value) => value switch
    {
        { ConstantValue.Value: string } or IInterpolatedStringOperation or IBinaryOperation { OperatorMethod: null } => true,
        ICoalesceOperation coalesce => IsNeverNull(coalesce.WhenNull),
        IInvocationOperation { Instance: not null, TargetMethod.ContainingType.SpecialType: SpecialType.System_String } => true,
        IInvocationOperation call => RegexCallReader.IsRegex(call.TargetMethod.ContainingType),
        _ => false,
    };

    private static bool LeavesOnNull(StatementSyntax? guard, string name) => guard switch
    {
        IfStatementSyntax { Else: null, Statement: var body } test =>
            (body is BlockSyntax { Statements: [.., var last] } ? last : body) is ReturnStatementSyntax or ThrowStatementSyntax
            && IsAny(
                test.Condition,
                $"{name} == null",
                $"{name} is null",
                $"string.IsNullOrEmpty({name})",
                $"string.IsNullOrWhiteSpace({name})"),
        ExpressionStatementSyntax check => IsAny(check.Expression, $"ArgumentNullException.ThrowIfNull({name})"),
        _ => false,
    };

    private static bool IsAny(ExpressionSyntax expression, params string[] forms) =>
        forms.Any(form => SyntaxFactory.AreEquivalent(expression, SyntaxFactory.ParseExpression(form)));
}
