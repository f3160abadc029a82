using TransducerGen.Core;
using TransducerGen.Core.Editing;

namespace TransducerGen.Cli.LanguageServer;

/// <summary>Proposes words, and after <c>from</c> the files and folders that are there.</summary>
internal sealed class Completions(Workspace workspace)
{
    private const int MostFiles = 500;

    // The protocol's numbers for the icons.
    private const int Function = 3, Variable = 6, Class = 7, Keyword = 14, File = 17, Folder = 19, Constant = 21;

    public async Task<CompletionItem[]> AtAsync(Document document, int offset)
    {
        var proposals = Completion.At(await document.Index, offset);
        if (proposals.FileOf is { } kind)
        {
            return FilesFor(document, proposals.Range, wantsDefinitions: kind == SymbolKind.Function);
        }

        var span = document.Lines.SpanOf(proposals.Range);
        return [.. proposals.Items.Select(item => new CompletionItem(item.Text, IconOf(item.Kind), DetailOf(item), new(span, item.Text)))];
    }

    private static string? DetailOf(Proposal item) => item.Kind is { } kind ? Choice.NameOf(kind) : KeywordHelp.Of(item.Text);

    private static int IconOf(SymbolKind? kind) => kind switch
    {
        null => Keyword,
        SymbolKind.State => Class,
        SymbolKind.Register or SymbolKind.Group => Variable,
        SymbolKind.Function or SymbolKind.Table => Function,
        _ => Constant,
    };

    private CompletionItem[] FilesFor(Document document, TextRange typed, bool wantsDefinitions)
    {
        var written = document.Text[typed.Start..typed.End];
        var inner = written[..(written.LastIndexOf('/') + 1)];
        var span = document.Lines.SpanOf(TextRange.Between(typed.Start + inner.Length, typed.End));
        var items =
            from folder in workspace.FoldersFor(document.Path).Select(outer => Path.Combine(outer, inner)).Where(Directory.Exists)
            from entry in new DirectoryInfo(folder).EnumerateFileSystemInfos("*", new EnumerationOptions()).Take(MostFiles)
            let isFolder = entry is DirectoryInfo
            where isFolder || entry.Extension.Equals(".sst", StringComparison.OrdinalIgnoreCase) == wantsDefinitions
            where entry.FullName != document.Path && entry.Name.AsSpan().IndexOfAny("\"\\\r\n") < 0
            select new CompletionItem(entry.Name, isFolder ? Folder : File, Detail: null, new(span, entry.Name));
        return [.. items.DistinctBy(item => item.Label)];
    }
}
