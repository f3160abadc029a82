using TransducerGen.Core.Functions;
using TransducerGen.Core.Machines;
using TransducerGen.Core.Patterns;
using TransducerGen.Core.Syntax;

namespace TransducerGen.Core.Definitions;

/// <summary>From text to machines and rules: parses a definition and the files that it imports, and has their names resolved.</summary>
public sealed class DefinitionReader
{
    private readonly Dictionary<string, ImportedFile> _files;

    // Null for a file with an error.
    private readonly Dictionary<string, Definition?> _imported = [];

    private DefinitionReader(DefinitionSource source, Limits limits, CancellationToken cancellation)
    {
        (Sizes, Cancellation, IsAttribute) = (new(limits), cancellation, source is ReplaceSource);
        Budget = new("Reading the definition", Sizes.Work, cancellation);
        _files = ((source as SstSource)?.Files ?? []).ToDictionary(file => file.Path);
    }

    internal DefinitionLimits Sizes { get; }

    internal Budget Budget { get; }

    internal CancellationToken Cancellation { get; }

    internal bool IsAttribute { get; }

    /// <summary>How many functions are being bound, each for the one before.</summary>
    internal int Depth { get; set; }

    /// <summary>A longer text is refused unread.</summary>
    public static long MostCharacters(Limits limits) => new DefinitionLimits(limits).Characters;

    /// <summary>Every fault becomes a finding; only cancellation throws.</summary>
    public static ReadResult Read(DefinitionSource source, Limits limits, CancellationToken cancellation)
    {
        var findings = new FindingList();
        var definition = new DefinitionReader(source, limits, cancellation).Read(source, path: null, findings);
        return new(definition, findings.InTextOrder());
    }

    /// <summary>The table in a file; an empty one after a fault.</summary>
    internal Table ReadTable(TableSyntax table, DefinitionText text)
    {
        var file = Find(table.File!, isTable: true, text);
        if (file is not null && file.Text.Length > Sizes.Characters)
        {
            text.Findings.Add(DefinitionLimits.Passed(table.File!.Range, $"'{file.Name}'", Sizes.Characters, "characters"));
            file = null;
        }

        return file is null ? new(table.Name.Text, []) : TableReader.FromFile(table.Name.Text, file, text.Findings, Budget);
    }

    /// <summary>The function in a file; null after a fault.</summary>
    internal Function? ReadFunction(FunctionSyntax function, DefinitionText text)
    {
        if (Find(function.File!, isTable: false, text) is not { } file)
        {
            return null;
        }

        if (FindCycle(file, text) is { } cycle)
        {
            var message =
                $"The imports go round in a cycle: {string.Join(" imports ", cycle.Select(step => $"'{step.Name}'"))}. Remove one of them.";
            text.Findings.Add(new(FindingKind.Name, function.File!.Range, message));
            return null;
        }

        // Its warnings are for whoever checks the file itself.
        var findings = new FindingList();
        if (!_imported.TryGetValue(file.Path, out var definition))
        {
            definition = _imported[file.Path] = Read(new SstSource(file.Text) { Imports = file.Imports }, file.Path, findings);
        }

        foreach (var error in findings.InTextOrder().Where(finding => finding.Severity == Severity.Error))
        {
            text.Findings.Add(error with { File = error.File ?? file.Path });
        }

        return definition is null ? null : new(function.Name.Text, definition, file.Path);
    }

    private static DefinitionSyntax SyntaxOf(ReplaceSource source)
    {
        var template = new Template(LocatedText.At(source.Replacement, source.ReplacementOffset), CharacterFunction.Identity);
        var place = new TextRange(0, source.Pattern.Length);
        var rule = new RewriteRule(LocatedText.At(source.Pattern, 0), source.Options, [template], place, source.Reading);
        rule = rule with { HasEvaluator = source.HasEvaluator };
        return new([]) { Stages = { new(default) { Kind = DefinitionKind.Rewrite, Replacements = { rule } } } };
    }

    private static ImportedFile? Missing(Token written, string fault, DefinitionText text)
    {
        text.Findings.Add(new(FindingKind.File, written.Range, fault));
        return null;
    }

    private Definition? Read(DefinitionSource source, string? path, FindingList findings)
    {
        try
        {
            var text = new DefinitionText(source, path, findings);
            var definition = Parse(source, findings) is { } syntax ? new Scope(syntax, parent: null, text, this).Bind() : null;
            return findings.ErrorCount == 0 ? definition : null;
        }
        catch (LimitExceededException exception) when (path is null)
        {
            findings.Add(new(FindingKind.Limit, default, exception.Message));
            return null;
        }
    }

    private DefinitionSyntax? Parse(DefinitionSource source, FindingList findings)
    {
        if (source.Text.Length > Sizes.Characters)
        {
            findings.Add(DefinitionLimits.Passed(default, "The definition", Sizes.Characters, "characters"));
            return null;
        }

        if (source is ReplaceSource replace)
        {
            return SyntaxOf(replace);
        }

        var tokens = new Lexer(source.Text, findings, Budget).ReadAll();
        if (source is SstSource { MayBeMisread: true } && MisreadText.In(source.Text, tokens) is { } misread)
        {
            findings.ReplaceAllWith(misread);
            return null;
        }

        return DefinitionParser.Parse(tokens, findings);
    }

    private ImportedFile? Find(Token written, bool isTable, DefinitionText text)
    {
        var name = written.Literal!.Value;
        var import = ((SstSource)text.Source).Imports.FirstOrDefault(import => import.Written == name && import.IsTable == isTable);
        return import?.Path is { } path
            ? _files[path]
            : Missing(written, import?.Fault ?? $"No file was found for {SourceSpelling.OfString(name)}.", text);
    }

    // A text that is in a cycle has been gathered as a file too, so it is known by its content and its imports.
    private List<ImportedFile>? FindCycle(ImportedFile imported, DefinitionText text)
    {
        var routes = new Queue<List<ImportedFile>>([[imported]]);
        for (HashSet<string> seen = [imported.Path]; routes.Count > 0;)
        {
            var route = routes.Dequeue();
            Budget.Spend(route.Count + route[^1].Imports.Count);
            if (route[^1].Text == text.Source.Text && route[^1].Imports == ((SstSource)text.Source).Imports)
            {
                return [route[^1], .. route];
            }

            foreach (var next in route[^1].Imports.Where(import => import is { IsTable: false, Path: { } path } && seen.Add(path)))
            {
                routes.Enqueue([.. route, _files[next.Path!]]);
            }
        }

        return null;
    }
}

/// <summary>One file or attribute that is being read, and where its findings go.</summary>
/// <param name="Path">Null unless it is imported.</param>
internal sealed record DefinitionText(DefinitionSource Source, string? Path, FindingList Findings);
