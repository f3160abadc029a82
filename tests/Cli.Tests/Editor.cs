using System.Diagnostics;
using System.Globalization;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace TransducerGen.Cli.Tests;

/// <summary>An editor that starts the server as a process, and frames its messages by itself. The tests of a class share one.</summary>
public sealed class Editor : IDisposable
{
    private static readonly TimeSpan Hang = TimeSpan.FromMinutes(2);

    private readonly Process _server = Sandbox.Start(AppContext.BaseDirectory, "lsp", "--stdio");
    private readonly List<JsonNode> _unread = [];
    private int _lastId;

    public Editor()
    {
        Capabilities = Ask("initialize", new { capabilities = new { }, rootUri = (string?)null })["result"]!["capabilities"]!;
        Tell("initialized", new { });
    }

    public JsonNode Capabilities { get; }

    /// <summary>Counted without the server's code.</summary>
    public static object PositionOf(string text, int offset)
    {
        var lines = Regex.Split(text[..offset], "\r\n|\r|\n");
        return new { line = lines.Length - 1, character = lines[^1].Length };
    }

    public static Range RangeOf(string text, JsonNode range)
    {
        List<int> starts = [0, .. Regex.Matches(text, "\r\n|\r|\n").Select(end => end.Index + end.Length)];
        return OffsetOf(range["start"]!)..OffsetOf(range["end"]!);

        int OffsetOf(JsonNode position) => starts[(int)position["line"]!] + (int)position["character"]!;
    }

    public static string Apply(string text, string uri, JsonNode workspaceEdit) => workspaceEdit["changes"]![uri]!.AsArray()
        .Select(edit => (Range: RangeOf(text, edit!["range"]!), Text: (string)edit["newText"]!))
        .OrderByDescending(edit => edit.Range.Start.Value)
        .Aggregate(text, (edited, edit) => edited[..edit.Range.Start] + edit.Text + edited[edit.Range.End..]);

    /// <param name="path">Null for a document that is no file.</param>
    public string Open(string text, string? path = null, string languageId = "sst")
    {
        var uri = path is null ? $"untitled:{++_lastId}" : new Uri(path).AbsoluteUri;
        Tell("textDocument/didOpen", new { textDocument = new { uri, languageId, version = 1, text } });
        return uri;
    }

    public void Change(string uri, int version, params object[] contentChanges) =>
        Tell("textDocument/didChange", new { textDocument = new { uri, version }, contentChanges });

    public void Close(string uri) => Tell("textDocument/didClose", new { textDocument = new { uri } });

    /// <summary>The next that are published for that version.</summary>
    public JsonArray Diagnostics(string uri, int? version = 1) => Take(message =>
        (string?)message["params"]?["uri"] == uri && (int?)message["params"]!["version"] == version)["params"]!["diagnostics"]!.AsArray();

    /// <summary>Opens a text, and asks about the place that <c>¦</c> marks in it.</summary>
    public (string Text, string Uri, JsonNode Response) AskAt(string method, string marked, string? newName = null, string? path = null)
    {
        var text = marked.Replace("¦", "", StringComparison.Ordinal);
        var (uri, position) = (Open(text, path), PositionOf(text, marked.IndexOf('¦', StringComparison.Ordinal)));
        var range = new { start = position, end = position };
        var response = Ask($"textDocument/{method}", new { textDocument = new { uri }, position, range, newName });
        Close(uri);
        return (text, uri, response);
    }

    public JsonNode Ask(string method, object? parameters)
    {
        var id = ++_lastId;
        Send(parameters is null
            ? JsonSerializer.Serialize(new { jsonrpc = "2.0", id, method })
            : JsonSerializer.Serialize(new { jsonrpc = "2.0", id, method, @params = parameters }));
        return Take(message => (int?)message["id"] == id);
    }

    public void Tell(string method, object parameters) =>
        Send(JsonSerializer.Serialize(new { jsonrpc = "2.0", method, @params = parameters }));

    public void Send(string json)
    {
        _server.StandardInput.BaseStream.Write(Encoding.UTF8.GetBytes($"Content-Length: {Encoding.UTF8.GetByteCount(json)}\r\n\r\n{json}"));
        _server.StandardInput.BaseStream.Flush();
    }

    public int Exit()
    {
        Send("""{"jsonrpc":"2.0","method":"exit"}""");
        Assert.True(_server.WaitForExit(Hang));
        return _server.ExitCode;
    }

    public void Dispose()
    {
        _server.Kill();
        _server.Dispose();
    }

    private JsonNode Take(Predicate<JsonNode> wanted)
    {
        using var watchdog = new Timer(_ => _server.Kill(), null, Hang, Timeout.InfiniteTimeSpan);
        while (!_unread.Exists(wanted))
        {
            _unread.Add(Read());
            Assert.False((string?)_unread[^1]["method"] == "window/logMessage", _unread[^1].ToJsonString());
        }

        var message = _unread.Find(wanted)!;
        _unread.Remove(message);
        return message;
    }

    private JsonNode Read()
    {
        var (stream, header, next) = (_server.StandardOutput.BaseStream, "", new byte[1]);
        while (!header.EndsWith("\r\n\r\n", StringComparison.Ordinal))
        {
            stream.ReadExactly(next);
            header += (char)next[0];
        }

        var body = new byte[int.Parse(Regex.Match(header, @"\AContent-Length: (\d+)\r\n").Groups[1].Value, CultureInfo.InvariantCulture)];
        stream.ReadExactly(body);
        return JsonNode.Parse(body)!;
    }
}
