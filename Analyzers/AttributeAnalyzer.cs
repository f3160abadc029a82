using System.Collections.Concurrent;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using TransducerGen.Generator.Diagnostics;
using TransducerGen.Generator.Discovery;

namespace TransducerGen.Analyzers;

/// <summary>Reports on types with <c>[Sst]</c> or <c>[SstReplace]</c>, and on the definitions in their strings.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class AttributeAnalyzer : TransducerAnalyzer
{
    private protected override void Register(CompilationStartAnalysisContext context, AnalyzedProject project)
    {
        var reporters = new ConcurrentDictionary<Fault, string>();
        context.RegisterSymbolAction(type => Analyze(type, project, reporters), SymbolKind.NamedType);
    }

    /// <param name="reporters">The type that reports each fault: several can share a constant or an enclosing type.</param>
    private static void Analyze(SymbolAnalysisContext context, AnalyzedProject project, ConcurrentDictionary<Fault, string> reporters)
    {
        if (DeclarationReader.Read((INamedTypeSymbol)context.Symbol, context.Compilation, context.CancellationToken) is not { } declaration)
        {
            return;
        }

        var faults = declaration.Faults
            .Concat(declaration.Attributes.SelectMany(attribute => project.FaultsOf(attribute.Inline, context.CancellationToken)))
            .Concat(declaration.Attributes.Select(attribute => attribute.File).OfType<FileReference>()
            .Select(project.Lookup.FaultOf).OfType<Fault>());
        var own = faults.Distinct().Where(fault => reporters.GetOrAdd(fault, declaration.MetadataName) == declaration.MetadataName);
        foreach (var fault in own)
        {
            context.ReportDiagnostic(fault.ToDiagnostic(place => LocationOf(place, context)));
        }
    }

    // Only a location in a syntax tree obeys #pragma and .editorconfig. Paths can repeat, so the type's own trees come first.
    private static Location LocationOf(Place place, SymbolAnalysisContext context) =>
        context.Symbol.DeclaringSyntaxReferences.Select(part => part.SyntaxTree).Concat(context.Compilation.SyntaxTrees)
            .FirstOrDefault(tree => tree.FilePath == place.Path && place.Span.End <= tree.Length)?.GetLocation(place.Span)
        ?? place.ToLocation();
}
