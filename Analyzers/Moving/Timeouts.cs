using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace TransducerGen.Analyzers.Moving;

/// <summary>A transducer never times out, so code that counts on a timeout is left alone.</summary>
internal static class Timeouts
{
    private static readonly ConditionalWeakTable<Compilation, HashSet<string>> GuardedNames = new();

    /// <summary>Whether a timeout is caught round the call or, if it has one, round a use of the member that it is in.</summary>
    public static bool AreCaught(IOperation call, bool hasTimeout, CancellationToken cancellation)
    {
        if (call.Syntax.Ancestors().OfType<TryStatementSyntax>().Any(CatchesTimeout))
        {
            return true;
        }

        var model = call.SemanticModel!;
        for (var member = model.GetEnclosingSymbol(call.Syntax.SpanStart, cancellation); hasTimeout && member is IMethodSymbol method;)
        {
            var names = GuardedNames.GetValue(model.Compilation, compilation => NamesUnderCatch(compilation, cancellation));
            if (names.Contains((method.AssociatedSymbol ?? method).Name))
            {
                return true;
            }

            member = method.ContainingSymbol;
        }

        return false;
    }

    /// <summary>Whether working out the timeout has no effect.</summary>
    public static bool CanBeDropped(IOperation timeout) => timeout.ConstantValue.HasValue || timeout switch
    {
        IFieldReferenceOperation { Field.IsStatic: true } or ILocalReferenceOperation or IParameterReferenceOperation => true,
        IConversionOperation { OperatorMethod: null } conversion => CanBeDropped(conversion.Operand),
        IInvocationOperation { Instance: null, TargetMethod.ContainingType.Name: nameof(TimeSpan) } call => AreConstant(call.Arguments),
        IObjectCreationOperation { Type.Name: nameof(TimeSpan) } creation => AreConstant(creation.Arguments),
        _ => false,
    };

    private static bool AreConstant(ImmutableArray<IArgumentOperation> arguments) =>
        arguments.All(argument => argument.Value.ConstantValue.HasValue);

    private static bool CatchesTimeout(TryStatementSyntax statement) => statement.Catches
        .SelectMany(clause => clause.DescendantTokens())
        .Any(token => token.ValueText is "RegexMatchTimeoutException" or nameof(TimeoutException));

    private static HashSet<string> NamesUnderCatch(Compilation compilation, CancellationToken cancellation) =>
    [
        .. from tree in compilation.SyntaxTrees
           from statement in tree.GetRoot(cancellation).DescendantNodes().OfType<TryStatementSyntax>()
           where CatchesTimeout(statement)
           from name in statement.Block.DescendantNodes().OfType<SimpleNameSyntax>()
           select name.Identifier.ValueText,
    ];
}
