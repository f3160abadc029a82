using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace TransducerGen.Analyzers.Moving;

/// <summary>Finds values that are known at build time: constants, and variables that keep the value they are declared with.</summary>
internal sealed class ValueReader(SemanticModel model, CancellationToken cancellation)
{
    // Initializers can name each other in a circle.
    private const int MaxHops = 8;

    private readonly Dictionary<SyntaxNode, HashSet<string>> _writtenIn = [];
    private readonly Dictionary<SyntaxTree, SemanticModel> _models = new() { [model.SyntaxTree] = model };

    /// <summary>The syntax in which a local can be named.</summary>
    public static SyntaxNode ScopeOf(StatementSyntax declaration) =>
        declaration.Parent is GlobalStatementSyntax or SwitchSectionSyntax ? declaration.Parent.Parent! : declaration.Parent!;

    /// <param name="origins">Gets the variables on the way.</param>
    public Optional<object?> ConstantOf(IOperation operation, List<ISymbol> origins)
    {
        var value = Follow(operation, origins);
        foreach (var part in value.DescendantsAndSelf())
        {
            if (VariableOf(part) is { } constant && !origins.Contains(constant, SymbolEqualityComparer.Default)
                && InitializerOf(constant) is { ConstantValue.HasValue: true } initializer)
            {
                origins.Add(constant);
                ConstantOf(initializer, origins);
            }
        }

        return value is IFieldReferenceOperation { Field: { Name: "Empty", ContainingType.SpecialType: SpecialType.System_String } }
            ? new("")
            : value.ConstantValue;
    }

    /// <summary>The expression that gives the value, as far as that is certain.</summary>
    public IOperation Follow(IOperation operation, List<ISymbol> origins)
    {
        for (var hops = 0; ; hops++)
        {
            while (operation is IConversionOperation { OperatorMethod: null, IsImplicit: true, ConstantValue.HasValue: false } conversion)
            {
                operation = conversion.Operand;
            }

            if (hops == MaxHops || operation.ConstantValue.HasValue || VariableOf(operation) is not { } variable
                || RunsOtherCode(variable, operation) || InitializerOf(variable) is not { } initializer)
            {
                return operation;
            }

            origins.Add(variable);
            operation = initializer;
        }
    }

    /// <summary>Whether naming a member may start the static constructor of another type.</summary>
    public bool RunsOtherCode(ISymbol member, IOperation use) =>
        member is not ILocalSymbol
        && member.ContainingType.StaticConstructors.Any(constructor => !constructor.IsImplicitlyDeclared)
        && !SymbolEqualityComparer.Default.Equals(
            member.ContainingType.OriginalDefinition,
            ModelOf(use.Syntax).GetEnclosingSymbol(use.Syntax.SpanStart, cancellation)?.ContainingType);

    private static ISymbol? VariableOf(IOperation operation) => operation switch
    {
        ILocalReferenceOperation { Local.IsRef: false } reference => reference.Local,
        IMemberReferenceOperation { Instance: not (null or IInstanceReferenceOperation) } => null,
        IMemberReferenceOperation { Member: { IsStatic: false, ContainingType.IsValueType: true } } => null,
        IFieldReferenceOperation { Field: var field }
            when field.IsReadOnly || field.IsConst || field.DeclaredAccessibility == Accessibility.Private => field.OriginalDefinition,
        IPropertyReferenceOperation { Property: { IsReadOnly: true, IsVirtual: false, IsOverride: false, IsIndexer: false } property } =>
            property.OriginalDefinition,
        _ => null,
    };

    private static bool IsWritten(IdentifierNameSyntax name)
    {
        SyntaxNode target = name.Parent is MemberAccessExpressionSyntax access && access.Name == name ? access : name;
        while (target.Parent is ParenthesizedExpressionSyntax || target.Parent.IsKind(SyntaxKind.SuppressNullableWarningExpression))
        {
            target = target.Parent;
        }

        return target.Parent switch
        {
            AssignmentExpressionSyntax assignment => assignment.Left == target,
            ArgumentSyntax argument => argument.Parent is TupleExpressionSyntax || !argument.RefKindKeyword.IsKind(SyntaxKind.None),
            var other => other is RefExpressionSyntax or PrefixUnaryExpressionSyntax or PostfixUnaryExpressionSyntax,
        };
    }

    private IOperation? InitializerOf(ISymbol variable)
    {
        if (variable.DeclaringSyntaxReferences is not [var reference] || !model.Compilation.ContainsSyntaxTree(reference.SyntaxTree))
        {
            return null;
        }

        var declaration = reference.GetSyntax(cancellation);
        var initializer = declaration switch
        {
            VariableDeclaratorSyntax { Parent.Parent: LocalDeclarationStatementSyntax or FieldDeclarationSyntax } declarator =>
                declarator.Initializer?.Value,
            PropertyDeclarationSyntax { ExpressionBody: { } body } => body.Expression,
            PropertyDeclarationSyntax { AccessorList.Accessors: [{ Body: null, ExpressionBody: null }] } property =>
                property.Initializer?.Value,
            _ => null,
        };
        if (initializer is null)
        {
            return null;
        }

        IEnumerable<SyntaxNode> scopes = declaration.Parent?.Parent is StatementSyntax statement
            ? [ScopeOf(statement)]
            : variable.ContainingType.DeclaringSyntaxReferences.Select(part => part.GetSyntax(cancellation));
        var isConstant = variable is ILocalSymbol { IsConst: true } or IFieldSymbol { IsConst: true };
        return !isConstant && scopes.Any(scope => WrittenIn(scope).Contains(variable.Name))
            ? null
            : ModelOf(initializer).GetOperation(initializer.WithoutParentheses(), cancellation);
    }

    // By name alone, which errs on the safe side and binds nothing.
    private HashSet<string> WrittenIn(SyntaxNode scope)
    {
        if (!_writtenIn.TryGetValue(scope, out var names))
        {
            var written = scope.DescendantNodes().OfType<IdentifierNameSyntax>().Where(IsWritten).Select(name => name.Identifier.ValueText);
            _writtenIn[scope] = names = [.. written, .. Configurations.NamesWrittenInDisabledCode(scope)];
        }

        return names;
    }

    private SemanticModel ModelOf(SyntaxNode node) => _models.TryGetValue(node.SyntaxTree, out var known)
        ? known
        : _models[node.SyntaxTree] = model.Compilation.GetSemanticModel(node.SyntaxTree);
}
