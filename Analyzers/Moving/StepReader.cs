using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace TransducerGen.Analyzers.Moving;

/// <summary>Reads the calls of one file as steps, each once, and follows them through an expression.</summary>
internal sealed class StepReader
{
    private readonly Dictionary<SyntaxNode, ChainStep?> _steps = [];
    private readonly SemanticModel _model;
    private readonly CancellationToken _cancellation;
    private readonly RegexCallReader _regexCalls;
    private readonly StringCallReader _stringCalls;

    public StepReader(SemanticModel model, bool allowsInvariantCase, CancellationToken cancellation)
    {
        var values = new ValueReader(model, cancellation);
        (_model, _cancellation) = (model, cancellation);
        (_regexCalls, _stringCalls) = (new(values, allowsInvariantCase, cancellation), new(values));
    }

    /// <summary>A stage has no evaluator and no way to say ECMAScript. A step that fix-all skips must not hold up others.</summary>
    public static bool CanBeStage(ChainStep step) =>
        step is { Evaluator: null, NeedsConsent: false } && (step.Source.Options & (int)RegexOptions.ECMAScript) == 0;

    public ChainStep? Read(SyntaxNode? node) =>
        node is not InvocationExpressionSyntax call || !StringCallReader.Knows(call.MethodName()) ? null
        : _steps.TryGetValue(call, out var known) ? known
        : _steps[call] = ReadAnew(call);

    /// <summary>The stages that give the value of an expression, innermost first.</summary>
    public List<ChainStep> ChainOf(ExpressionSyntax expression)
    {
        List<ChainStep> steps = [];
        for (; Read(expression.WithoutParentheses()) is { } step && CanBeStage(step); expression = step.Input)
        {
            steps.Add(step);
        }

        steps.Reverse();
        return steps;
    }

    /// <summary>The last call of the chain that a call is in.</summary>
    public ExpressionSyntax EndOfChain(ExpressionSyntax call)
    {
        while (true)
        {
            var value = call.WithParentheses();
            var user = value.Parent is ArgumentSyntax argument ? argument.Parent?.Parent : value.Parent?.Parent;
            if (Read(user) is not { } next || next.Input != value || !CanBeStage(next))
            {
                return call;
            }

            call = next.Call;
        }
    }

    private static bool IsInExpressionTree(IOperation? operation)
    {
        while (operation is not (null or IAnonymousFunctionOperation { Parent: not IDelegateCreationOperation }))
        {
            operation = operation.Parent;
        }

        return operation is not null;
    }

    private ChainStep? ReadAnew(InvocationExpressionSyntax syntax)
    {
        if (_model.GetOperation(syntax, _cancellation) is not IInvocationOperation call
            || IsInExpressionTree(call)
            || syntax.HasDirectiveInside())
        {
            return null;
        }

        var isOnString = call is { Instance: not null, TargetMethod.ContainingType.SpecialType: SpecialType.System_String };
        var step = isOnString ? _stringCalls.Read(call)
            : RegexCallReader.IsRegex(call.TargetMethod.ContainingType) ? _regexCalls.Read(call)
            : null;
        return step is null || step.Origins.Any(origin => Configurations.MayDeclareOtherwise(origin, syntax, _cancellation)) ? null : step;
    }
}
