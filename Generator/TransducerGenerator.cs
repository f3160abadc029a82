using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using TransducerGen.Core;
using TransducerGen.Generator.Diagnostics;
using TransducerGen.Generator.Discovery;
using TransducerGen.Generator.Pipeline;

namespace TransducerGen.Generator;

/// <summary>The wiring of the incremental pipeline. Only the step named Results is costly, and its input holds no positions.</summary>
[Generator(LanguageNames.CSharp)]
public sealed class TransducerGenerator : IIncrementalGenerator
{
    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        var settings = context.AnalyzerConfigOptionsProvider.Combine(context.ParseOptionsProvider)
            .Select(static (input, _) => BuildSettings.Read(input.Left).With(input.Right));
        var language = context.ParseOptionsProvider.Select(static (options, _) => ((CSharpParseOptions)options).LanguageVersion);
        var assembly = context.CompilationProvider.Select(static (compilation, _) => compilation.AssemblyName ?? "");
        var declarations = TypesWith(DeclarationReader.SstAttribute, context)
            .Combine(TypesWith(DeclarationReader.ReplaceAttribute, context));
        var files = context.AdditionalTextsProvider
            .Where(static file => SstFile.HasExtension(file.Path))
            .Combine(context.AnalyzerConfigOptionsProvider)
            .Select(static (input, cancellation) => SstFile.Read(input.Left, input.Right, cancellation))
            .Collect();

        var withOwnInstance = files.Combine(settings)
            .Select(static (input, _) => input.Left.Select(file => FileHost.Of(file.Path, input.Right.RootNamespace)).ToEquatableArray())
            .Combine(context.CompilationProvider)
            .Select(static (input, cancellation) =>
                input.Left.Where(host => host.HasOwnInstance(input.Right, cancellation)).Select(host => host.Path).ToEquatableArray());

        var catalog = declarations.Combine(files.Combine(withOwnInstance)).Combine(settings.Combine(language).Combine(assembly))
            .Select(static (input, _) =>
            {
                var (((withSst, withReplace), (files, withOwnInstance)), ((settings, language), assembly)) = input;
                return CatalogBuilder.Build(withSst.Concat(withReplace), files, withOwnInstance, settings, language, assembly);
            })
            .Combine(context.AdditionalTextsProvider.Collect().Combine(context.AnalyzerConfigOptionsProvider))
            .Select(static (input, cancellation) =>
                new ProjectFiles(input.Right.Left, input.Right.Right).WithImports(input.Left, cancellation))
            .WithTrackingName("Catalog");

        var results = catalog
            .SelectMany(static (catalog, _) => catalog.Entries.Select(entry => entry.Job))
            .Select(JobResult.Of)
            .WithTrackingName("Results");

        var errors = catalog.Combine(results.Collect())
            .Select(static (input, _) => GeneratorErrors.Of(input.Left, input.Right))
            .WithTrackingName("Errors");

        context.RegisterSourceOutput(results, static (output, result) =>
        {
            if (result is { Job.Host: { } host, Code: { } code })
            {
                output.AddSource(HostNames.FileNameOf(host), code);
            }
        });
        context.RegisterSourceOutput(errors, Report);
    }

    private static void Report(SourceProductionContext output, EquatableArray<Fault> faults)
    {
        foreach (var fault in faults)
        {
            output.ReportDiagnostic(fault.ToDiagnostic(place => place.ToLocation()));
        }
    }

    private static IncrementalValueProvider<ImmutableArray<Declaration>> TypesWith(
        string attribute, IncrementalGeneratorInitializationContext context) =>
        context.SyntaxProvider
            .ForAttributeWithMetadataName(
                attribute,
                static (node, _) => node is TypeDeclarationSyntax,
                static (target, cancellation) =>
                    target.TargetSymbol is INamedTypeSymbol type
                        ? DeclarationReader.Read(type, target.SemanticModel.Compilation, cancellation)
                        : null)
            .Where(static declaration => declaration is not null)
            .Collect()!;
}
