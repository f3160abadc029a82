using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using TransducerGen.Core.Definitions;
using TransducerGen.Generator.Diagnostics;
using TransducerGen.Generator.Discovery;
using TransducerGen.Generator.Pipeline;

namespace TransducerGen.Analyzers;

/// <summary>What the analyzers need to know of one compilation.</summary>
internal sealed class AnalyzedProject
{
    private readonly BuildSettings _settings;
    private readonly ProjectFiles _files;
    private readonly HashSet<AdditionalText> _firstListings;

    public AnalyzedProject(AnalyzerOptions options)
    {
        var files = options.AdditionalFiles
            .Where(file => SstFile.HasExtension(file.Path))
            .Select(file => (Text: file, Path: FilePath.Of(file, options.AnalyzerConfigOptionsProvider)))
            .ToList();
        _settings = BuildSettings.Read(options.AnalyzerConfigOptionsProvider);
        _files = new(options.AdditionalFiles, options.AnalyzerConfigOptionsProvider);
        _firstListings = [.. files.GroupBy(file => file.Path.Full, (_, same) => same.First().Text)];
        Lookup = new(files.Select(file => file.Path), _settings.ProjectFolder);
    }

    public FileLookup Lookup { get; }

    /// <summary>Whether this is an <c>.sst</c> file that the project has not already listed.</summary>
    public bool IsFirstListing(AdditionalText file) => _firstListings.Contains(file);

    public IEnumerable<Fault> FaultsOf(LocatedDefinition? definition, CancellationToken cancellation)
    {
        if (definition is null)
        {
            return [];
        }

        // An imported .sst file is analyzed by itself, along with its tables.
        var (source, map) = _files.WithImports(definition, _settings.Limits, cancellation);
        var own = ((source as SstSource)?.Imports ?? []).Where(import => import.IsTable || !SstFile.HasExtension(import.Path ?? ""));
        var findings = SharedChecks.Check(source, _settings.Limits, cancellation).Findings;
        return map.Locate(findings.Where(finding => finding.File is null || own.Any(import => import.Path == finding.File)), source.Text);
    }
}
