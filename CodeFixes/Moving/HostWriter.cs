using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using TransducerGen.Core.Definitions;
using TransducerGen.Core.Patterns;

namespace TransducerGen.CodeFixes.Moving;

/// <summary>
/// Declares the hosts of one file. Each follows the outermost type of its call, so no type has to become partial, and a generic one has only one.
/// </summary>
internal sealed class HostWriter
{
    private const string Namespace = "TransducerGen";
    private const string Indent = "    ";

    private readonly Dictionary<(SyntaxNode After, DefinitionSource Definition), string> _hosts = [];
    private readonly FileEdits _edits;
    private readonly SemanticModel _model;
    private readonly HostNamer _namer;
    private readonly LanguageVersion _language;

    public HostWriter(FileEdits edits, SemanticModel model, HostNamer namer)
    {
        (_edits, _model, _namer) = (edits, model, namer);
        _language = ((CSharpParseOptions)model.SyntaxTree.Options).LanguageVersion;
        Qualifier = TryImport((CompilationUnitSyntax)model.SyntaxTree.GetRoot()) ? "" : Namespace + ".";
    }

    /// <summary>What must stand before the names of the runtime's types.</summary>
    public string Qualifier { get; }

    /// <summary>The name of the host, which calls in one type share if their definitions are equal.</summary>
    public string Declare(CheckedMove move)
    {
        var call = move.Move.Replaced;
        var after = call.Ancestors().OfType<TypeDeclarationSyntax>().LastOrDefault()
            ?? (SyntaxNode)call.FirstAncestorOrSelf<CompilationUnitSyntax>()!.Members.Last(member => member is GlobalStatementSyntax);
        if (_hosts.TryGetValue((after, move.Definition), out var name))
        {
            return name;
        }

        name = _hosts[(after, move.Definition)] = _namer.NameFor(move);
        var attribute = move.Definition is ReplaceSource rule ? ReplaceAttribute(rule, after.SpanStart) : ChainAttribute(move.Definition.Text);
        var heading = $"internal static partial class {name}";

        var declaration = _language >= LanguageVersion.CSharp12 ? $"{heading};" : $"{heading}\n{{\n}}";
        var lines = $"[{Qualifier}{attribute}]\n{declaration}".Split('\n').Select(line => _edits.IndentationAt(after.SpanStart) + line + _edits.NewLine);
        var gap = after.GetTrailingTrivia().Any(SyntaxKind.EndOfLineTrivia) ? _edits.NewLine : _edits.NewLine + _edits.NewLine;
        _edits.Insert(after.FullSpan.End, gap + string.Concat(lines));
        return name;
    }

    private static string Verbatim(string text) => $"@\"{text.Replace("\"", "\"\"")}\"";

    private static string Literal(string text) => CheckedMove.SuitsVerbatim(text) ? Verbatim(text) : SymbolDisplay.FormatLiteral(text, quote: true);

    private bool TryImport(CompilationUnitSyntax root)
    {
        var imports = root.Usings.Where(import => import.Alias is null && import.GetFirstToken() == import.UsingKeyword && import.StaticKeyword == default)
            .ToList();
        if (_model.GetImportScopes(root.Members[0].SpanStart).SelectMany(scope => scope.Imports)
            .Any(import => import.NamespaceOrType.ToDisplayString() == Namespace))
        {
            return !_namer.Clashes;
        }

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
        var type = _model.Compilation.GetTypeByMetadataName(typeof(RegexOptions).FullName)?.ToMinimalDisplayString(_model, position);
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
