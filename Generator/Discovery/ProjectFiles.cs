using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Text;
using TransducerGen.Core;
using TransducerGen.Core.Definitions;
using TransducerGen.Generator.Diagnostics;

namespace TransducerGen.Generator.Discovery;

/// <summary>
/// Supplies the files that definitions import, from the project's additional files. It reads only those that are asked for.
/// </summary>
public sealed class ProjectFiles(ImmutableArray<AdditionalText> all, AnalyzerConfigOptionsProvider options) : IFileSource
{
    // A table can have megabytes, and is asked for after every edit of the project.
    private static readonly ConditionalWeakTable<SourceText, string> Contents = new();

    private readonly Lazy<(FileLookup Lookup, string Folder)> _index = new(() =>
    {
        var folder = BuildSettings.Read(options).ProjectFolder;
        return (new(all.Select(file => FilePath.Of(file, options)), folder), folder);
    });

    /// <summary>The same definition with all that it imports.</summary>
    public LocatedDefinition WithImports(LocatedDefinition definition, Limits limits, CancellationToken cancellation)
    {
        var gathered = definition.Source is SstSource source
            ? Imports.Gather(source, definition.Map.Pieces[0].Place.Path, this, limits, cancellation)
            : null;
        return gathered is null or { Imports.IsEmpty: true }
            ? definition
            : new(
                gathered,
                definition.Map with { Files = [.. gathered.Files.Select(file => TextMap.OfFile(file.Path, file.Text).Pieces[0])] });
    }

    public Catalog WithImports(Catalog catalog, CancellationToken cancellation)
    {
        EquatableArray<CatalogEntry> entries = [.. catalog.Entries.Select(entry =>
            entry is { Job.Source: { } source, Map: { } map } && WithImports(new(source, map), entry.Job.Limits, cancellation) is var whole
                ? entry with { Job = entry.Job with { Source = whole.Source }, Map = whole.Map }
                : entry)];

        // A file that is imported needs no class of its own, so its name need not suit one.
        HashSet<Place?> imported = [.. entries.SelectMany(entry => entry.Map?.Files ?? []).Select(file => file.Place)];
        var faults = catalog.Faults.Where(fault => fault.Kind != FindingKind.Host || !imported.Contains(fault.Place));
        return catalog with { Entries = entries, Faults = [.. faults] };
    }

    public (ImportedFile? File, string? Fault) Find(string written, bool isTable, string besidePath)
    {
        var (lookup, folder) = _index.Value;
        var reference = new FileReference(written, Place.StartOf(besidePath));
        switch (lookup.Find(reference))
        {
            case []:
                var beside = Paths.Combine(Paths.Combine(folder, besidePath + "/.."), written);
                var item = $"<AdditionalFiles Include=\"{Paths.Within(folder, beside) ?? beside}\" />";
                var advice = $"Correct the path, or add this line to an ItemGroup: {item}";
                return (null, $"'{written}' is not among the project's additional files. {advice}");
            case [var path] when all.First(file => file.Path == path.Given).GetText() is { } text:
                return (new(path.Given, Contents.GetValue(text, ContentOf)), null);
            case [var path]:
                return (null, $"'{path}' cannot be read. Check that it exists and holds text, saved as UTF-8.");
            default:
                return (null, lookup.FaultOf(reference)!.Message);
        }
    }

    // What another machine would read differently is damage, which the reader reports at its line.
    private static string ContentOf(SourceText text) =>
        SstFile.DependsOnCodePage(text) ? string.Concat(text.ToString().Select(unit => unit > 127 ? '\uFFFD' : unit)) : text.ToString();
}
