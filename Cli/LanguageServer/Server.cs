using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using StreamJsonRpc;
using TransducerGen.Core;

namespace TransducerGen.Cli.LanguageServer;

/// <summary>
/// The methods of the protocol. They start one at a time, in the order of their messages, so a request sees every edit before it.
/// Each takes its document and then leaves that order, so that it holds up no later message.
/// </summary>
internal sealed class Server : IDisposable
{
    private const int ServerNotInitialized = -32002, ContentModified = -32801;

    private const string Capabilities = """
        {
          "textDocumentSync": { "openClose": true, "change": 2, "save": true },
          "completionProvider": { "triggerCharacters": ["&", "/", "{", "<"] },
          "hoverProvider": true,
          "definitionProvider": true,
          "referencesProvider": true,
          "renameProvider": { "prepareProvider": true },
          "documentSymbolProvider": true,
          "codeActionProvider": { "codeActionKinds": ["quickfix"] }
        }
        """;

    private readonly JsonRpc _editor;
    private readonly Limits _limits;
    private readonly TaskCompletionSource _exit = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private Workspace? _workspace;
    private OpenDocuments? _documents;
    private bool _isShutDown;

    private Server(JsonRpc editor, Limits limits) => (_editor, _limits) = (editor, limits);

    private OpenDocuments Documents =>
        _documents ?? throw new LocalRpcException("'initialize' must come first.") { ErrorCode = ServerNotInitialized };

    /// <summary>Serves until the editor says <c>exit</c> or closes the input.</summary>
    /// <returns>Whether it had asked for <c>shutdown</c>.</returns>
    /// <exception cref="InvalidDataException">The input is not the protocol.</exception>
    public static async Task<bool> RunAsync(Stream input, Stream output, Limits limits)
    {
        using var formatter = new SystemTextJsonFormatter
        {
            JsonSerializerOptions = new(JsonSerializerDefaults.Web)
            {
                DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
                Converters = { new LenientStrings() },
            },
        };
        using var editor = new JsonRpc(new HeaderDelimitedMessageHandler(output, input, formatter));
        using var server = new Server(editor, limits);
        server.AddMethods();
        editor.StartListening();
        if (await Task.WhenAny(server._exit.Task, editor.Completion) is { Exception.InnerException: { } failure })
        {
            throw new InvalidDataException($"The input is not the Language Server Protocol. {failure.Message}", failure);
        }

        return server._isShutDown;
    }

    public void Dispose() => _documents?.Dispose();

    private void AddMethods()
    {
        Add("initialize", Initialize);
        _editor.AddLocalRpcMethod("shutdown", () => { _isShutDown = true; });
        _editor.AddLocalRpcMethod("exit", () => { _exit.TrySetResult(); });

        Add("textDocument/didOpen", (DocumentParams message) => Documents.Open(message.TextDocument));
        Add("textDocument/didChange", (ChangeParams message) => Documents.Change(message.TextDocument, message.ContentChanges));
        Add("textDocument/didClose", (DocumentParams message) => Documents.Close(message.TextDocument));
        Add("textDocument/didSave", (DocumentParams _) => Documents.CheckImportersAgain(of: null));
        Add("workspace/didChangeWatchedFiles", (JsonElement _) => Documents.CheckImportersAgain(of: null));

        AddRequest("hover", (document, offset, _, _) => Hovers.AtAsync(document, offset));
        AddRequest("completion", (document, offset, _, _) => new Completions(_workspace!).AtAsync(document, offset));
        AddRequest("definition", (document, offset, _, _) => new Navigation(_workspace!).DefinitionAsync(document, offset));
        AddRequest("references", (document, offset, request, _) =>
            Navigation.ReferencesAsync(document, offset, request.Context?.IncludeDeclaration != false));
        AddRequest("prepareRename", (document, offset, _, _) => Navigation.NameAtAsync(document, offset));
        AddRequest("rename", (document, offset, request, cancellation) =>
            Navigation.RenameAsync(document, offset, request.NewName ?? "", cancellation));
        AddRequest("documentSymbol", (document, _, _, _) => Navigation.OutlineAsync(document));
        AddRequest("codeAction", (document, _, request, _) =>
            Problems.ActionsAsync(document, request.Range is null ? default : document.Lines.RangeOf(request.Range)));
    }

    private void Add(string method, Delegate handler) =>
        _editor.AddLocalRpcMethod(handler.Method, handler.Target, new(method) { UseSingleObjectParameterDeserialization = true });

    private void AddRequest<T>(string method, Func<Document, int, Request, CancellationToken, Task<T>> answer) =>
        Add($"textDocument/{method}", async Task<T?> (Request request, CancellationToken cancellation) =>
        {
            if (Documents[request.TextDocument] is not { } document)
            {
                return default;
            }

            try
            {
                var offset = request.Position is null ? 0 : document.Lines.OffsetOf(request.Position);
                return await Task.Run(() => answer(document, offset, request, cancellation)).WaitAsync(cancellation).ConfigureAwait(false);
            }
            catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
            {
                throw new LocalRpcException("The document has changed.") { ErrorCode = ContentModified };
            }
        });

    private object Initialize(InitializeParams request)
    {
        var folders = request.WorkspaceFolders?.Select(folder => folder.Uri) ?? [request.RootUri ?? ""];
        _workspace ??= new([.. folders.Select(Workspace.PathOf).OfType<string>()], _limits);
        _documents ??= new(_editor, _workspace);
        var version = typeof(Server).Assembly.GetName().Version!.ToString(3);
        return new { capabilities = JsonNode.Parse(Capabilities), serverInfo = new { name = ToolName.Text, version } };
    }
}
