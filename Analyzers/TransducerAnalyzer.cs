using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using TransducerGen.Generator.Diagnostics;

namespace TransducerGen.Analyzers;

/// <summary>The set-up that the analyzers share.</summary>
public abstract class TransducerAnalyzer : DiagnosticAnalyzer
{
    public sealed override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics => Descriptors.All;

    public sealed override void Initialize(AnalysisContext context)
    {
        context.EnableConcurrentExecution();

        // A broken definition must fail the build even in a file that is marked as generated.
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.Analyze | GeneratedCodeAnalysisFlags.ReportDiagnostics);
        context.RegisterCompilationStartAction(start => Register(start, new(start.Options)));
    }

    private protected abstract void Register(CompilationStartAnalysisContext context, AnalyzedProject project);
}
