using StreamJsonRpc;
using TransducerGen.Core.Definitions;
using TransducerGen.Core.Editing;

namespace TransducerGen.Cli.LanguageServer;

/// <summary>The requests that go from a name to its other mentions, and the outline.</summary>
internal sealed class Navigation(Workspace workspace)
{
    private const int RequestFailed = -32803;

    /// <summary>Null if the symbol is not imported, or its file cannot be read.</summary>
    public static async Task<ImportedFile?> FileOfAsync(Symbol symbol, Document document)
    {
        if (symbol.File is not var (written, _))
        {
            return null;
        }

        var source = await document.Source;
        var path = source.Imports.FirstOrDefault(import => import.Written == written)?.Path;
        return source.Files.FirstOrDefault(file => file.Path == path);
    }

    /// <summary>An imported table or function is defined by its file.</summary>
    public async Task<Location?> DefinitionAsync(Document document, int offset)
    {
        var index = await document.Index;
        if ((index.MentionAt(offset)?.Symbol ?? index.ImportAt(offset)) is not { } symbol)
        {
            return null;
        }

        return await FileOfAsync(symbol, document) is { } file
            ? new(workspace.UriOf(file.Path), new(new(0, 0), new(0, 0)))
            : new(document.Uri, document.Lines.SpanOf(symbol.Head));
    }

    public static async Task<Location[]> ReferencesAsync(Document document, int offset, bool withDeclaration)
    {
        var index = await document.Index;
        var symbol = index.MentionAt(offset)?.Symbol;
        var mentions = index.Mentions.Where(mention => mention.Symbol == symbol && (withDeclaration || mention.Range != symbol.Head));
        return [.. mentions.Select(mention => new Location(document.Uri, document.Lines.SpanOf(mention.Range)))];
    }

    public static async Task<Span?> NameAtAsync(Document document, int offset) =>
        (await document.Index).MentionAt(offset) is { } mention ? document.Lines.SpanOf(mention.Range) : null;

    /// <summary>No name reaches into another file, so only this one changes.</summary>
    public static async Task<WorkspaceEdit> RenameAsync(Document document, int offset, string name, CancellationToken cancellation)
    {
        var (index, source) = (await document.Index, await document.Source);
        var (edits, fault) = index.MentionAt(offset) is { Symbol: var symbol }
            ? await Document.Start(() => Renaming.Rename(source, index, symbol, name, document.Limits, cancellation))
            : (null, "There is no declared name here.");
        return edits is null ? throw new LocalRpcException(fault) { ErrorCode = RequestFailed } : document.ChangeOf(edits);
    }

    public static async Task<List<DocumentSymbol>> OutlineAsync(Document document)
    {
        List<DocumentSymbol> roots = [];
        var open = new Stack<(int End, DocumentSymbol Node)>();
        foreach (var symbol in (await document.Index).Symbols)
        {
            while (open.TryPeek(out var outer) && outer.End < symbol.Extent.End)
            {
                open.Pop();
            }

            var (extent, head) = (document.Lines.SpanOf(symbol.Extent), document.Lines.SpanOf(symbol.Head));
            var detail = symbol.IsNamed ? Choice.NameOf(symbol.Kind) : "";
            var node = new DocumentSymbol(symbol.Name, detail, IconOf(symbol.Kind), extent, head, []);
            (open.TryPeek(out var parent) ? parent.Node.Children : roots).Add(node);
            if (symbol.Kind is SymbolKind.Function or SymbolKind.Stage)
            {
                open.Push((symbol.Extent.End, node));
            }
        }

        return roots;
    }

    // The protocol's Class, Variable, Constant, Object, Function, Namespace, Operator and Boolean.
    private static int IconOf(SymbolKind kind) => kind switch
    {
        SymbolKind.State => 5,
        SymbolKind.Register => 13,
        SymbolKind.Guard or SymbolKind.Pattern => 14,
        SymbolKind.Table => 19,
        SymbolKind.Function => 12,
        SymbolKind.Stage => 3,
        SymbolKind.Rule => 25,
        _ => 17,
    };
}
