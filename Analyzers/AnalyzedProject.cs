using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using TransducerGen.Generator.Diagnostics;
using TransducerGen.Generator.Discovery;
using TransducerGen.Generator.Pipeline;

namespace TransducerGen.Analyzers;

/// <summary>What the analyzers need to know of one compilation.</summary>
internal sealed class AnalyzedProject
{
    private readonly BuildSettings _settings;
    private readonly HashSet<AdditionalText> _firstListings;

    public AnalyzedProject(AnalyzerOptions options)
    {
        var files = options.AdditionalFiles
            .Where(file => SstFile.HasExtension(file.Path))
            .Select(file => (Text: file, Path: FilePath.Of(file, options.AnalyzerConfigOptionsProvider)))
            .ToList();
        _settings = BuildSettings.Read(options.AnalyzerConfigOptionsProvider);
        _firstListings = [.. files.GroupBy(file => file.Path.Full, (_, same) => same.First().Text)];
        Lookup = new(files.Select(file => file.Path), _settings.ProjectFolder);
    }

    public FileLookup Lookup { get; }

    /// <summary>Whether this is an <c>.sst</c> file that the project has not already listed.</summary>
    public bool IsFirstListing(AdditionalText file) => _firstListings.Contains(file);

    public IEnumerable<Fault> FaultsOf(LocatedDefinition? definition, CancellationToken cancellation) =>
        definition?.Map.Locate(SharedChecks.Check(definition.Source, _settings.Limits, cancellation).Findings) ?? [];
}
