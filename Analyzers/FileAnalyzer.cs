using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using TransducerGen.Generator.Discovery;

namespace TransducerGen.Analyzers;

/// <summary>Reports on each <c>.sst</c> file once, however many attributes name it.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class FileAnalyzer : TransducerAnalyzer
{
    private protected override void Register(CompilationStartAnalysisContext context, AnalyzedProject project) =>
        context.RegisterAdditionalFileAction(file => Analyze(file, project));

    private static void Analyze(AdditionalFileAnalysisContext context, AnalyzedProject project)
    {
        if (!project.IsFirstListing(context.AdditionalFile))
        {
            return;
        }

        var file = SstFile.Read(context.AdditionalFile, context.Options.AnalyzerConfigOptionsProvider, context.CancellationToken);
        foreach (var fault in file.Fault is null ? project.FaultsOf(file.Definition, context.CancellationToken).Distinct() : [file.Fault])
        {
            context.ReportDiagnostic(fault.ToDiagnostic(place => place.ToLocation()));
        }
    }
}
