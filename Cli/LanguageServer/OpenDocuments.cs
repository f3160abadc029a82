using StreamJsonRpc;
using TransducerGen.Core;
using TransducerGen.Core.Editing;

namespace TransducerGen.Cli.LanguageServer;

/// <summary>Keeps the latest version of each open file, and publishes the diagnostics of no other.</summary>
internal sealed class OpenDocuments(JsonRpc editor, Workspace workspace) : IDisposable
{
    private readonly Lock _gate = new();
    private readonly Dictionary<string, Document> _definitions = [];

    // Also of the files that are no definitions, such as tables.
    private readonly Dictionary<string, string> _texts = [];

    public Document? this[Identifier identifier]
    {
        get
        {
            lock (_gate)
            {
                return _definitions.GetValueOrDefault(identifier.Uri);
            }
        }
    }

    public void Open(Identifier opened)
    {
        var isDefinition = opened.LanguageId == "sst" || opened.Uri.EndsWith(".sst", StringComparison.OrdinalIgnoreCase);
        Set(opened, opened.Text ?? "", isDefinition);
    }

    public void Change(Identifier changed, IEnumerable<ContentChange> changes)
    {
        if (_texts.TryGetValue(changed.Uri, out var text))
        {
            Set(changed, changes.Aggregate(text, After), isDefinition: this[changed] is not null);
        }

        static string After(string text, ContentChange change) => change.Range is null
            ? change.Text
            : TextEdit.Apply(text, [new(TextLines.OfEditor(text).RangeOf(change.Range), change.Text)]);
    }

    public void Close(Identifier closed)
    {
        _texts.Remove(closed.Uri);
        workspace.Set(closed.Uri, null);
        lock (_gate)
        {
            if (_definitions.Remove(closed.Uri, out var document))
            {
                document.Dispose();
                _ = SendAsync(new(closed.Uri, Version: null, []));
            }
        }

        CheckImportersAgain(of: closed.Uri);
    }

    /// <param name="of">The file that has changed; null if it may be any.</param>
    public void CheckImportersAgain(string? of)
    {
        var path = of is null ? null : Workspace.PathOf(of);
        lock (_gate)
        {
            foreach (var document in _definitions.Values.Where(document => document.Uri != of && document.MayImport(path)).ToList())
            {
                Check(new(document.Uri, document.Version), document.Text);
            }
        }
    }

    public void Dispose()
    {
        lock (_gate)
        {
            _definitions.Values.ToList().ForEach(document => document.Dispose());
            _definitions.Clear();
        }
    }

    private void Set(Identifier identifier, string text, bool isDefinition)
    {
        _texts[identifier.Uri] = text;
        workspace.Set(identifier.Uri, text);
        if (isDefinition)
        {
            Check(identifier, text);
        }

        CheckImportersAgain(of: identifier.Uri);
    }

    private void Check(Identifier identifier, string text)
    {
        lock (_gate)
        {
            _definitions.GetValueOrDefault(identifier.Uri)?.Dispose();
            _ = ReportAsync(_definitions[identifier.Uri] = new(identifier.Uri, identifier.Version, text, workspace));
        }
    }

    private async Task ReportAsync(Document document)
    {
        try
        {
            // Or the faults of the version before would stay for as long as the checks take.
            if (!await document.Checked.EndsSoonAsync())
            {
                await PublishAsync(document, await document.ReadFindings);
            }

            await PublishAsync(document, (await document.Checked).Findings);
        }
        catch (Exception exception) when (exception is OperationCanceledException or ConnectionLostException or ObjectDisposedException)
        {
            // A later version has come, or the editor has gone.
        }
        catch (Exception exception)
        {
            var message = $"Checking {document.Uri} failed, which is a bug in TransducerGen: {exception}";
            await editor.NotifyWithParameterObjectAsync("window/logMessage", new { type = 1, message });
        }
    }

    // Messages leave in the order in which they are handed over, so under the lock none can overtake one of a later version.
    private async Task PublishAsync(Document document, EquatableArray<Finding> findings)
    {
        var diagnostics = await new Problems(workspace).DiagnosticsAsync(document, findings);
        Task sent;
        lock (_gate)
        {
            var isLatest = _definitions.GetValueOrDefault(document.Uri) == document;
            sent = isLatest ? SendAsync(new(document.Uri, document.Version, diagnostics)) : Task.CompletedTask;
        }

        await sent;
    }

    private Task SendAsync(PublishedDiagnostics message) =>
        editor.NotifyWithParameterObjectAsync("textDocument/publishDiagnostics", message);
}
