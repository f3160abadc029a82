using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;

namespace TransducerGen.CodeFixes.Moving;

/// <summary>Removes the fields, locals and members that only the moved calls used.</summary>
internal sealed class Leftovers(SharedFiles files, CancellationToken cancellation)
{
    private readonly List<(SharedFile File, SyntaxNode Node)> _unused = [];

    public void Remove(IEnumerable<ISymbol> origins)
    {
        var declarations =
            from reference in origins.Distinct(SymbolEqualityComparer.Default).SelectMany(origin => origin.DeclaringSyntaxReferences)
            let file = files[reference.SyntaxTree]
            where file is not null
            group reference by (File: file, reference.Span) into same
            select (same.Key.File, Node: same.First().GetSyntax(cancellation));
        var candidates = declarations.Where(declared => SymbolsOf(declared).All(IsOnlyForItsProject)).ToList();

        // A constant may be needed only by a field that goes.
        for (var count = -1; count != _unused.Count;)
        {
            count = _unused.Count;
            _unused.AddRange(candidates.FindAll(declared => !SymbolsOf(declared).Any(IsUsed)));
            candidates = [.. candidates.Except(_unused)];
        }

        foreach (var parts in _unused.GroupBy(unused => (unused.File, StatementOf(unused.Node).Span), unused => unused.Node))
        {
            RemoveFrom(parts.Key.File.Edits, StatementOf(parts.First()), [.. parts.Select(part => part.Span)]);
        }
    }

    private static SyntaxNode StatementOf(SyntaxNode declaration) =>
        declaration is VariableDeclaratorSyntax ? declaration.Parent!.Parent! : declaration;

    private static void RemoveFrom(FileEdits edits, SyntaxNode declaration, List<TextSpan> parts)
    {
        if (declaration.ChildNodes().OfType<VariableDeclarationSyntax>().FirstOrDefault() is not { Variables: var variables }
            || variables.Count == parts.Count)
        {
            edits.RemoveDeclaration(declaration);
            return;
        }

        // Each takes the comma after it, unless no variable that stays follows.
        var lastKept = variables.LastIndexOf(variable => !parts.Contains(variable.Span));
        foreach (var index in parts.Select(part => variables.IndexOf(variable => variable.Span == part)))
        {
            edits.Replace(
                index < lastKept ? variables[index].SpanStart : variables[index - 1].Span.End,
                index < lastKept ? variables[index + 1].SpanStart : variables[index].Span.End,
                "");
        }
    }

    /// <summary>What a declaration declares, in each project that compiles it.</summary>
    private IEnumerable<Declared> SymbolsOf((SharedFile File, SyntaxNode Node) declaration) =>
        from view in declaration.File.Views
        let node = view.Tree.GetRoot(cancellation).FindNode(declaration.Node.Span)
        where node.Span == declaration.Node.Span
        let symbol = view.Model.GetDeclaredSymbol(node, cancellation)
        where symbol is not null
        select new Declared(symbol, node, view.Names);

    private static bool IsOnlyForItsProject(Declared declared)
    {
        var (symbol, node, names) = declared;
        if (symbol.ContainingType?.TypeKind == TypeKind.Enum
            || names.IsInDisabledCode(symbol.Name)
            || node.DescendantTokens().Skip(1).Any(token => token.ContainsDirectives))
        {
            return false;
        }

        var isExplicit = symbol is IPropertySymbol { ExplicitInterfaceImplementations: [_, ..] };
        if (symbol is ILocalSymbol || (symbol.DeclaredAccessibility == Accessibility.Private && !isExplicit))
        {
            return true;
        }

        var hasFriends = names.Compilation.Assembly.GetAttributes()
            .Any(attribute => attribute.AttributeClass?.Name == "InternalsVisibleToAttribute");
        var isInternal = symbol.DeclaredAccessibility == Accessibility.Internal
            || symbol.ContainingType!.DeclaredAccessibility == Accessibility.Internal;

        // An interface may need a property, and reflection an instance's field.
        return !hasFriends && isInternal && symbol.IsStatic && (symbol is IFieldSymbol || symbol.ContainingType!.AllInterfaces.IsEmpty);
    }

    private bool IsUsed(Declared declared) => declared.Names[declared.Symbol.Name].Select(token => token.Parent).OfType<SimpleNameSyntax>()
        .Where(name => declared.Symbol is not ILocalSymbol || name.SyntaxTree == declared.Node.SyntaxTree)
        .Where(Stays)
        .Select(name => declared.Names.ModelOf(name.SyntaxTree).GetSymbolInfo(name, cancellation))
        .SelectMany(info => info.CandidateSymbols.Append(info.Symbol))
        .Any(named => SymbolEqualityComparer.Default.Equals(named?.OriginalDefinition, declared.Symbol));

    private bool Stays(SimpleNameSyntax name) => files[name.SyntaxTree] is { } file
        ? !file.Edits.Removes(name.Span) && !_unused.Exists(unused => unused.File == file && unused.Node.FullSpan.Contains(name.Span))
        : !name.IsPartOfStructuredTrivia();

    private sealed record Declared(ISymbol Symbol, SyntaxNode Node, NameIndex Names);
}
