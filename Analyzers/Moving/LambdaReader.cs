using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace TransducerGen.Analyzers.Moving;

/// <summary>Reads a <c>MatchEvaluator</c> that is a lambda, and uses no more of its match than a <c>TransducerMatch</c> has.</summary>
internal static class LambdaReader
{
    public static MovedLambda? Read(IOperation evaluator)
    {
        while (evaluator is IConversionOperation { OperatorMethod: null } conversion)
        {
            evaluator = conversion.Operand;
        }

        if (evaluator is not IDelegateCreationOperation { Target: IAnonymousFunctionOperation lambda }
            || lambda.Syntax is not AnonymousFunctionExpressionSyntax syntax
            || lambda.Symbol.Parameters is not [{ DeclaringSyntaxReferences: [var declaration] } match]
            || declaration.GetSyntax() is not ParameterSyntax parameter)
        {
            return null;
        }

        // A ref struct cannot be captured.
        var uses = lambda.Descendants().OfType<IParameterReferenceOperation>()
            .Where(reference => SymbolEqualityComparer.Default.Equals(reference.Parameter, match))
            .Select(reference => IsInInnerFunction(reference, lambda) ? null : UseOf(reference))
            .ToList();
        return uses.Contains(null) ? null : new(syntax, parameter, [.. uses.OfType<MatchUse>()]);
    }

    private static bool IsInInnerFunction(IOperation part, IOperation lambda) =>
        part != lambda
        && (part is IAnonymousFunctionOperation or ILocalFunctionOperation or INameOfOperation || IsInInnerFunction(part.Parent!, lambda));

    private static MatchUse? UseOf(IOperation reference)
    {
        var match = reference.Syntax.ToString();
        if (reference.Parent is IPropertyReferenceOperation { Property.Name: "Groups" } groups
            && groups.Parent is IPropertyReferenceOperation { Arguments: [var key] } group)
        {
            return (MemberUsed(group), key.Written()) switch
            {
                (("Value", var whole), { } name) => new(whole, $"{match}[", name, "].ToString()"),
                (("Length", var whole), { } name) => new(whole, $"{match}[", name, "].Length"),
                (("Success", var whole), { } name) => new(whole, $"{match}.Success(", name, ")"),
                _ => null,
            };
        }

        return MemberUsed(reference) switch
        {
            ("Value", var whole) => new(whole, $"{match}.Value.ToString()", null, ""),
            ("Length", var whole) => new(whole, $"{match}.Value.Length", null, ""),
            ("Success", var whole) => new(whole, $"{match}.Success(0)", null, ""),
            ("Index", var whole) => new(whole, $"{match}.Index", null, ""),
            _ => null,
        };
    }

    // Each way of turning a capture into text counts as its Value.
    private static (string Member, ExpressionSyntax Whole)? MemberUsed(IOperation capture)
    {
        var user = capture.Parent is IConversionOperation { IsImplicit: true } conversion ? conversion.Parent : capture.Parent;
        (string, SyntaxNode)? used = user switch
        {
            IPropertyReferenceOperation { Property.IsIndexer: false } member => (member.Property.Name, member.Syntax),
            IInvocationOperation { TargetMethod.Name: nameof(ToString), Arguments.IsEmpty: true } call => ("Value", call.Syntax),
            IBinaryOperation { Type.SpecialType: SpecialType.System_String, OperatorMethod: null } => ("Value", capture.Syntax),
            IInterpolationOperation { Parent.Parent: not IConversionOperation } => ("Value", capture.Syntax),
            _ => null,
        };
        return used is (var name, ExpressionSyntax { Parent: not AnonymousObjectMemberDeclaratorSyntax } whole) ? (name, whole) : null;
    }
}
