using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;

namespace TransducerGen.Analyzers;

/// <summary>Lets a class that derives from a host have an <c>Instance</c> of its own, with no need for <c>new</c>.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class HiddenInstanceSuppressor : DiagnosticSuppressor
{
    private const string Name = "Instance";

    private static readonly SuppressionDescriptor Hiding =
        new("TGENS01", "CS0108", "The hidden member is the generated property of a transducer.");

    public override ImmutableArray<SuppressionDescriptor> SupportedSuppressions => ImmutableArray.Create(Hiding);

    public override void ReportSuppressions(SuppressionAnalysisContext context)
    {
        foreach (var diagnostic in context.ReportedDiagnostics)
        {
            if (diagnostic.Location is { SourceTree: { } tree, SourceSpan: var span }
                && context.GetSemanticModel(tree).GetDeclaredSymbol(
                    tree.GetRoot(context.CancellationToken).FindNode(span), context.CancellationToken) is { Name: Name } member
                && HiddenBy(member) is IPropertySymbol { IsStatic: true, Type: var type }
                && type.ToDisplayString() == "TransducerGen.TextTransducer")
            {
                context.ReportSuppression(Suppression.Create(Hiding, diagnostic));
            }
        }
    }

    private static ISymbol? HiddenBy(ISymbol member)
    {
        var type = member.ContainingType?.BaseType;
        while (type is not null && type.GetMembers(Name).IsEmpty)
        {
            type = type.BaseType;
        }

        return type?.GetMembers(Name)[0];
    }
}
