namespace TransducerGen.Cli.LanguageServer;

// The parts of the Language Server Protocol that the server reads or writes, under the protocol's names.

/// <param name="Character">In UTF-16 code units.</param>
internal sealed record Position(int Line, int Character);

internal sealed record Span(Position Start, Position End);

internal sealed record Location(string Uri, Span Range);

internal sealed record Edit(Span Range, string NewText);

internal sealed record WorkspaceEdit(Dictionary<string, Edit[]> Changes);

internal sealed record Identifier(string Uri, int? Version = null, string? LanguageId = null, string? Text = null);

internal sealed record InitializeParams(string? RootUri, Identifier[]? WorkspaceFolders);

internal sealed record DocumentParams(Identifier TextDocument);

/// <param name="Range">Null if the text is the whole document.</param>
internal sealed record ContentChange(string Text, Span? Range);

internal sealed record ChangeParams(Identifier TextDocument, ContentChange[] ContentChanges);

internal sealed record ReferenceContext(bool IncludeDeclaration);

/// <summary>The parameters of any request about a document. Each has only some.</summary>
internal sealed record Request(Identifier TextDocument, Position? Position, Span? Range, string? NewName, ReferenceContext? Context);

internal sealed record RelatedInformation(Location Location, string Message);

internal sealed record Diagnostic(Span Range, int Severity, string Code, string Message, RelatedInformation[]? RelatedInformation)
{
    public string Source { get; } = ToolName.Text;
}

internal sealed record PublishedDiagnostics(string Uri, int? Version, Diagnostic[] Diagnostics);

internal sealed record CodeAction(string Title, Diagnostic[] Diagnostics, WorkspaceEdit Edit)
{
    public string Kind { get; } = "quickfix";
}

internal sealed record CompletionItem(string Label, int Kind, string? Detail, Edit TextEdit);

internal sealed record Markup(string Value)
{
    public string Kind { get; } = "markdown";
}

internal sealed record Hover(Markup Contents, Span Range);

internal sealed record DocumentSymbol(string Name, string Detail, int Kind, Span Range, Span SelectionRange, List<DocumentSymbol> Children);
