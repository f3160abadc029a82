using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace TransducerGen.CodeFixes.Moving;

/// <summary>Removes the fields, locals and members that only the moved calls used.</summary>
/// <param name="editsOf">Null for a generated file.</param>
internal sealed class Leftovers(NameIndex names, Func<SyntaxTree, FileEdits?> editsOf, CancellationToken cancellation)
{
    private readonly Dictionary<SyntaxTree, SemanticModel> _models = [];

    public void Remove(IEnumerable<ISymbol> origins)
    {
        var candidates = origins.Distinct(SymbolEqualityComparer.Default).Where(IsOnlyForThisProject).ToList();
        List<SyntaxNode> unused = [];

        // A constant may be needed only by a field that goes.
        for (var count = -1; count != unused.Count;)
        {
            count = unused.Count;
            foreach (var symbol in candidates.FindAll(symbol => !IsUsed(symbol, unused)))
            {
                candidates.Remove(symbol);
                unused.AddRange(symbol.DeclaringSyntaxReferences.Select(reference => reference.GetSyntax(cancellation)));
            }
        }

        foreach (var parts in unused.GroupBy(node => node is VariableDeclaratorSyntax ? node.Parent!.Parent! : node))
        {
            if (editsOf(parts.Key.SyntaxTree) is { } edits)
            {
                RemoveFrom(edits, parts.Key, [.. parts]);
            }
        }
    }

    private static void RemoveFrom(FileEdits edits, SyntaxNode declaration, List<SyntaxNode> parts)
    {
        if (parts[0].Parent is not VariableDeclarationSyntax { Variables: var variables } || variables.Count == parts.Count)
        {
            edits.RemoveDeclaration(declaration);
            return;
        }

        // Each takes the comma after it, unless no variable that stays follows.
        var lastKept = variables.LastIndexOf(variable => !parts.Contains(variable));
        foreach (var index in parts.Select(part => variables.IndexOf((VariableDeclaratorSyntax)part)))
        {
            edits.Replace(
                index < lastKept ? variables[index].SpanStart : variables[index - 1].Span.End,
                index < lastKept ? variables[index + 1].SpanStart : variables[index].Span.End,
                "");
        }
    }

    private bool IsOnlyForThisProject(ISymbol symbol)
    {
        if (symbol.ContainingType?.TypeKind == TypeKind.Enum || names.IsInDisabledCode(symbol.Name)
            || symbol.DeclaringSyntaxReferences.Any(reference => reference.GetSyntax(cancellation).DescendantTokens().Skip(1).Any(HasDirective)))
        {
            return false;
        }

        if (symbol is ILocalSymbol || symbol is { DeclaredAccessibility: Accessibility.Private } and not IPropertySymbol { ExplicitInterfaceImplementations: [_, ..] })
        {
            return true;
        }

        var hasFriends = names.Compilation.Assembly.GetAttributes().Any(attribute => attribute.AttributeClass?.Name == "InternalsVisibleToAttribute");
        var isInternal = symbol.DeclaredAccessibility == Accessibility.Internal || symbol.ContainingType!.DeclaredAccessibility == Accessibility.Internal;

        // An interface may need a property, and reflection an instance's field.
        return !hasFriends && isInternal && symbol.IsStatic && (symbol is IFieldSymbol || symbol.ContainingType!.AllInterfaces.IsEmpty);

        static bool HasDirective(SyntaxToken token) => token.ContainsDirectives;
    }

    private bool IsUsed(ISymbol symbol, List<SyntaxNode> removed) => names[symbol.Name].Select(token => token.Parent).OfType<SimpleNameSyntax>()
        .Where(name => symbol is not ILocalSymbol || name.SyntaxTree == symbol.Locations[0].SourceTree)
        .Where(name => editsOf(name.SyntaxTree) is { } edits ? !edits.Removes(name.Span) : !name.IsPartOfStructuredTrivia())
        .Where(name => !removed.Exists(node => node.SyntaxTree == name.SyntaxTree && node.FullSpan.Contains(name.Span)))
        .Select(name => ModelOf(name.SyntaxTree).GetSymbolInfo(name, cancellation))
        .Any(info => info.CandidateSymbols.Append(info.Symbol).Any(named => SymbolEqualityComparer.Default.Equals(named?.OriginalDefinition, symbol)));

    private SemanticModel ModelOf(SyntaxTree tree) =>
        _models.TryGetValue(tree, out var model) ? model : _models[tree] = names.Compilation.GetSemanticModel(tree);
}
