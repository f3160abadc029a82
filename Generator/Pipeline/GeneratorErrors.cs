using TransducerGen.Core;
using TransducerGen.Generator.Diagnostics;
using TransducerGen.Generator.Discovery;

namespace TransducerGen.Generator.Pipeline;

/// <summary>
/// Chooses the errors that the generator reports beside the project's warnings. Normally the analyzers report them all.
/// If one cannot be left to them it reports all, because the compiler then stops before the analyzers have their say.
/// The analyzers still report theirs wherever they do run, since some editors show nothing of a generator's.
/// </summary>
internal static class GeneratorErrors
{
    /// <param name="results">One for each entry of the catalog, in its order.</param>
    public static EquatableArray<Fault> Of(Catalog catalog, ImmutableArray<JobResult> results)
    {
        // Several attributes can share one file or constant.
        var errors = catalog.Faults.Concat(catalog.Entries.Zip(results, ErrorsOf).SelectMany(faults => faults))
            .Distinct()
            .ToEquatableArray();
        return !catalog.AnalyzersRun || errors.Any(error => error.NeedsGenerator) ? [.. errors, .. catalog.Warnings] : catalog.Warnings;
    }

    private static IEnumerable<Fault> ErrorsOf(CatalogEntry entry, JobResult result) => result.Failure is null
        ? entry.Map?.Locate(result.Errors, entry.Job.Source?.Text ?? "") ?? []
        : [new(FindingKind.Limit, entry.Place, result.Failure) { NeedsGenerator = true }];
}
