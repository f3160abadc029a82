using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace TransducerGen.Generator.Discovery;

/// <summary>
/// The name of the one generated property. A host goes without the property if the name means something else there already.
/// </summary>
internal static class InstanceName
{
    public const string Text = "Instance";

    public static bool IsFreeIn(INamedTypeSymbol host, Compilation compilation, CancellationToken cancellation)
    {
        ISymbol[] own = [host, .. host.TypeParameters, .. host.GetMembers()];
        return !own.Any(symbol => symbol.Name is Text or "get_" + Text or "set_" + Text)
            && !IsInherited(host, compilation)
            && !host.DeclaringSyntaxReferences.Any(part => UsesOuterMeaning(part.GetSyntax(cancellation), compilation));
    }

    // The property of a base class that is itself a host is there to be hidden.
    private static bool IsInherited(INamedTypeSymbol host, Compilation compilation)
    {
        for (var type = host.BaseType; type is not null; type = type.BaseType)
        {
            if (type.GetMembers(Text).FirstOrDefault(member => compilation.IsSymbolAccessibleWithin(member, host)) is { } inherited)
            {
                return inherited
                    is not IPropertySymbol { IsStatic: true, Type: { Name: "TextTransducer", ContainingNamespace.Name: "TransducerGen" } };
            }
        }

        return false;
    }

    // Such as a member of an enclosing type, which the property would hide from the host's own code.
    private static bool UsesOuterMeaning(SyntaxNode part, Compilation compilation) => part.DescendantNodes().OfType<IdentifierNameSyntax>()
        .Where(name => name.Identifier.ValueText == Text && (name.Parent as MemberAccessExpressionSyntax)?.Name != name)
        .SelectMany(name => compilation.GetSemanticModel(part.SyntaxTree).LookupSymbols(name.SpanStart, name: Text))
        .Any(meaning => meaning is not (ILocalSymbol or IParameterSymbol));
}
