using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using TransducerGen.Core.Definitions;
using TransducerGen.Core.Patterns;

namespace TransducerGen.CodeFixes.Moving;

/// <summary>
/// Declares the hosts of one file.
/// Each follows the outermost type of its call, so no type has to become partial, and a generic one has only one.
/// </summary>
internal sealed class HostWriter
{
    private const string Namespace = "TransducerGen";
    private const string Indent = "    ";

    private readonly Dictionary<(int Place, DefinitionSource Definition), string> _hosts = [];
    private readonly FileEdits _edits;
    private readonly List<FileView> _views;
    private readonly HostNamer _namer;
    private readonly LanguageVersion _language;

    public HostWriter(SharedFile file, HostNamer namer)
    {
        (_edits, _views, _namer) = (file.Edits, file.Views, namer);
        _language = _views.Min(view => ((CSharpParseOptions)view.Tree.Options).LanguageVersion);
        Qualifier = TryImport() ? "" : Namespace + ".";
    }

    /// <summary>What must stand before the names of the runtime's types.</summary>
    public string Qualifier { get; }

    /// <summary>The name of the host, which calls in one type share if their definitions are equal.</summary>
    public string Declare(CheckedMove move)
    {
        var after = NodeBeforeHost(move.Move.Replaced);
        var key = (after.FullSpan.End, move.Definition);
        if (_hosts.TryGetValue(key, out var name))
        {
            return name;
        }

        name = _hosts[key] = _namer.NameFor(move);
        var attribute = move.Definition is ReplaceSource rule
            ? ReplaceAttribute(rule, after.SpanStart)
            : ChainAttribute(move.Definition.Text);
        var heading = $"internal static partial class {name}";

        var declaration = _language >= LanguageVersion.CSharp12 ? $"{heading};" : $"{heading}\n{{\n}}";
        var (indentation, newLine) = (_edits.IndentationAt(after.SpanStart), _edits.NewLine);
        var lines = $"[{Qualifier}{attribute}]\n{declaration}".Split('\n').Select(line => indentation + line + newLine);
        var gap = _edits.StartsLine(after.FullSpan.End) ? newLine : newLine + newLine;
        _edits.Insert(after.FullSpan.End, gap + string.Concat(lines));
        return name;
    }

    // Which top-level statement is the last may depend on the configuration.
    private static SyntaxNode NodeBeforeHost(SyntaxNode call)
    {
        var root = call.FirstAncestorOrSelf<CompilationUnitSyntax>()!;
        return call.Ancestors().OfType<TypeDeclarationSyntax>().LastOrDefault()
            ?? (root.ContainsDirectives ? root : (SyntaxNode)root.Members.Last(member => member is GlobalStatementSyntax));
    }

    private static bool IsImported(FileView view) =>
        ((CompilationUnitSyntax)view.Tree.GetRoot()).Members is [var first, ..]
        && view.Model.GetImportScopes(first.SpanStart).SelectMany(scope => scope.Imports)
            .Any(import => import.NamespaceOrType.ToDisplayString() == Namespace);

    private static string Verbatim(string text) => $"@\"{text.Replace("\"", "\"\"")}\"";

    private static string Literal(string text) =>
        CheckedMove.SuitsVerbatim(text) ? Verbatim(text) : SymbolDisplay.FormatLiteral(text, quote: true);

    private bool TryImport()
    {
        if (_views.Exists(IsImported))
        {
            return _views.TrueForAll(IsImported) && !_namer.Clashes;
        }

        var imports = ((CompilationUnitSyntax)_views[0].Tree.GetRoot()).Usings
            .Where(import => import.Alias is null && import.GetFirstToken() == import.UsingKeyword && import.StaticKeyword == default)
            .ToList();
        var before = imports.LastOrDefault(import => $"{import.Name}" is var name
            && (name.StartsWith("System", StringComparison.Ordinal) || string.CompareOrdinal(name, Namespace) < 0));
        if (before is null || _namer.Clashes || imports.Exists(import => import.ContainsDirectives && import != imports[0])
            || before.GetLeadingTrivia().Any(SyntaxKind.IfDirectiveTrivia))
        {
            return false;
        }

        _edits.Insert(before.FullSpan.End, $"using {Namespace};{_edits.NewLine}");
        return true;
    }

    private string ReplaceAttribute(ReplaceSource rule, int position)
    {
        // These change nothing here.
        var options = (RegexOptions)rule.Options & ~(RegexOptions.Compiled | RegexOptions.CultureInvariant | (RegexOptions)1024);
        var spellings =
            from view in _views
            let symbol = view.Names.Compilation.GetTypeByMetadataName(typeof(RegexOptions).FullName)
            select symbol?.ToMinimalDisplayString(view.Model, position);
        var type = spellings.OrderByDescending(spelling => spelling?.Length).First();
        string?[] arguments =
        [
            Literal(rule.Pattern),
            rule.HasEvaluator ? null : Literal(rule.Replacement),
            options == RegexOptions.None ? null : string.Join(" | ", $"{options}".Split(',').Select(option => $"{type}.{option.Trim()}")),
            rule.Reading == Reading.CodeUnits ? $"Characters = {Qualifier}SstCharacters.CodeUnits" : null,
        ];
        return $"SstReplace({string.Join(", ", arguments.OfType<string>())})";
    }

    private string ChainAttribute(string definition)
    {
        var body = $"\n{definition}".Replace("\n", "\n" + Indent);
        var quotes = "\"\"\"";
        while (definition.Contains(quotes))
        {
            quotes += '"';
        }

        return _language >= LanguageVersion.CSharp11 ? $"Sst({quotes}{body}\n{Indent}{quotes})" : $"Sst({Verbatim(body)})";
    }
}
