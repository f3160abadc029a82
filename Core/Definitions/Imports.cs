using TransducerGen.Core.Syntax;

namespace TransducerGen.Core.Definitions;

/// <summary>What a <c>from</c> leads to: the path of a file, or why there is none.</summary>
/// <param name="Written">The string after <c>from</c>.</param>
public sealed record Import(string Written, bool IsTable, string? Path, string? Fault = null);

/// <param name="Path">It tells files apart, and diagnostics point to it.</param>
/// <param name="Imports">Empty unless it is imported as a function.</param>
public sealed record ImportedFile(string Path, string Text, EquatableArray<Import> Imports = default)
{
    /// <summary>For messages.</summary>
    public string Name => Path.Substring(Path.LastIndexOfAny(['/', '\\']) + 1);
}

/// <summary>Where imported files come from: a project, or the disk.</summary>
public interface IFileSource
{
    /// <summary>A file, or else a sentence that says why there is none.</summary>
    /// <param name="besidePath">Of the file in which the <c>from</c> stands.</param>
    (ImportedFile? File, string? Fault) Find(string written, bool isTable, string besidePath);
}

/// <summary>
/// Collects the files that a definition needs before it is read, so that reading does no I/O and its result can be cached.
/// </summary>
public static class Imports
{
    private const int MaxFiles = 1_000;

    /// <param name="path">Of the file in which the text stands.</param>
    public static SstSource Gather(SstSource source, string path, IFileSource files, Limits limits, CancellationToken cancellation)
    {
        var found = new Dictionary<string, ImportedFile>();
        var definitions = new Numbering<string>();
        var own = ImportsOf(source.Text, path);
        for (var next = 0; next < definitions.Count; next++)
        {
            var file = found[definitions[next]];
            found[file.Path] = file with { Imports = ImportsOf(file.Text, file.Path) };
        }

        return own.IsEmpty
            ? source
            : source with { Imports = own, Files = [.. found.Values.OrderBy(file => file.Path, StringComparer.Ordinal)] };

        EquatableArray<Import> ImportsOf(string text, string besidePath) =>
            [.. NamedIn(text, limits, cancellation).Distinct().Select(named => Resolve(named.Written, named.IsTable, besidePath))];

        Import Resolve(string written, bool isTable, string besidePath)
        {
            var (file, fault) = found.Count < MaxFiles
                ? files.Find(written, isTable, besidePath)
                : (null, "A definition can import 1,000 files at most.");
            if (file is not null && !found.ContainsKey(file.Path))
            {
                found[file.Path] = file;
            }

            if (file is not null && !isTable)
            {
                definitions.NumberOf(file.Path);
            }

            return new(written, isTable, file?.Path, fault);
        }
    }

    // Spares most definitions a second parse.
    private static bool MayImport(string text) => text.Contains("from") && (text.Contains("table") || text.Contains("function"));

    private static List<(string Written, bool IsTable)> NamedIn(string text, Limits limits, CancellationToken cancellation)
    {
        var sizes = new DefinitionLimits(limits);
        if (text.Length > sizes.Characters || !MayImport(text))
        {
            return [];
        }

        try
        {
            var findings = new FindingList();
            var tokens = new Lexer(text, findings, new("Reading", sizes.Work, cancellation)).ReadAll();
            return [.. NamedIn(DefinitionParser.Parse(tokens, findings))];
        }
        catch (LimitExceededException)
        {
            // The reader will say so.
            return [];
        }
    }

    private static IEnumerable<(string, bool)> NamedIn(DefinitionSyntax syntax) =>
    [
        .. syntax.Tables.Where(table => table.File is not null).Select(table => (table.File!.Literal!.Value, true)),
        .. syntax.Functions.SelectMany(
            function => function.Body is null ? [(function.File!.Literal!.Value, false)] : NamedIn(function.Body)),
    ];
}
