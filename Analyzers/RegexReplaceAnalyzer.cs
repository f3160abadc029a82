using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using TransducerGen.Analyzers.Moving;
using TransducerGen.Generator.Diagnostics;

namespace TransducerGen.Analyzers;

/// <summary>
/// Suggests a transducer for a call of <c>Regex.Replace</c>.
/// It has no other diagnostic, since a build skips an analyzer that has only suggestions.
/// </summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class RegexReplaceAnalyzer : DiagnosticAnalyzer
{
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics => ImmutableArray.Create(Descriptors.Movable);

    public override void Initialize(AnalysisContext context)
    {
        context.EnableConcurrentExecution();
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.None);
        context.RegisterSemanticModelAction(Analyze);
    }

    private static void Analyze(SemanticModelAnalysisContext context)
    {
        var options = context.Options.AnalyzerConfigOptionsProvider;
        foreach (var move in MoveFinder.Find(context.SemanticModel, options, context.CancellationToken))
        {
            var message = move.Steps.Count > 1
                ? "This chain of calls can be one transducer"
                : "This Regex.Replace call can be a transducer";
            var caveat = move.NeedsConsent ? ", whose IgnoreCase is invariant and does not follow the culture" : "";
            context.ReportDiagnostic(Diagnostic.Create(Descriptors.Movable, move.FirstRegex.Call.GetLocation(), $"{message}{caveat}."));
        }
    }
}
