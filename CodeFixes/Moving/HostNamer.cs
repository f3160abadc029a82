using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace TransducerGen.CodeFixes.Moving;

/// <summary>Names a host after its regex, or else after the member or variable that its call is in.</summary>
/// <param name="given">The names of all new hosts, since projects may see each other's internals.</param>
internal sealed class HostNamer(IReadOnlyList<FileView> views, HashSet<string> given)
{
    private static readonly Regex Trimmings = new("^[sm]_|(_?(?i:regexp?|pattern)|Rx|Async)$");

    /// <summary>Whether a project declares a type that has the name of one of the runtime's.</summary>
    public bool Clashes { get; } = views.Select(view => view.Names.Compilation).Any(compilation =>
        compilation.GetTypeByMetadataName("TransducerGen.SstAttribute")!.ContainingNamespace.GetTypeMembers()
            .Any(type => compilation.ContainsSymbolsWithName(type.Name, SymbolFilter.Type)));

    public string NameFor(CheckedMove move)
    {
        var call = move.Move.Replaced;
        var ofRegex = move.Move.Steps is [var only] ? only.Origins.Take(1).Select(origin => origin.Name) : [];
        var ofMembers = call.Ancestors().Select(NameOfMember).OfType<string>();
        var ofVariables = call.Ancestors().OfType<VariableDeclaratorSyntax>().Select(variable => variable.Identifier.ValueText);
        var stem = ofRegex.Concat(ofMembers).Concat(ofVariables).Select(ToStem).FirstOrDefault(IsTelling) ?? "Replace";
        return Enumerable.Range(1, int.MaxValue)
            .Select(number => FormattableString.Invariant($"{stem}Transducer{(number == 1 ? null : (int?)number)}"))
            .First(name => views.All(view => IsFree(name, view)) && given.Add(name));

        bool IsFree(string name, FileView view) =>
            !view.Names.Contains(name) && view.Model.LookupSymbols(call.SpanStart, name: name).IsEmpty;
    }

    // "Text" would give the name of the runtime's own class.
    private static bool IsTelling(string stem) =>
        stem.Length > 2 && char.IsLetter(stem[0]) && stem is not ("Main" or "Options" or "Replacement" or "Text");

    private static string? NameOfMember(SyntaxNode node) => node switch
    {
        LocalFunctionStatementSyntax function => function.Identifier.ValueText,
        MethodDeclarationSyntax method => method.Identifier.ValueText,
        PropertyDeclarationSyntax property => property.Identifier.ValueText,
        VariableDeclaratorSyntax { Parent.Parent: FieldDeclarationSyntax } field => field.Identifier.ValueText,
        TypeDeclarationSyntax type => type.Identifier.ValueText,
        _ => null,
    };

    private static string ToStem(string name) => string.Concat(Trimmings.Replace(name, "")
        .Split(['_'], StringSplitOptions.RemoveEmptyEntries)
        .Select(word => char.ToUpperInvariant(word[0]) + (word.Any(char.IsLower) ? word[1..] : word[1..].ToLowerInvariant())));
}
