using System.Text;

namespace TransducerGen.Cli.Tests;

/// <summary>The life of the language server and of its documents, and their diagnostics.</summary>
public sealed class ServerTests(Editor editor) : IClassFixture<Editor>, IDisposable
{
    private const string Misspelt = "// 😀\u2028\r\nstate Main {\r\n  '😀' { emit \"😀\" } -> Mian\r\n  end -> accept\r\n}\r\n";
    private const string Counter = "state Even { any -> Odd; end -> accept }\r\nstate Odd { any -> Even }";

    private readonly Sandbox _sandbox = new();

    public void Dispose() => _sandbox.Dispose();

    [Theory]
    [InlineData(true, 0)]
    [InlineData(false, 1)]
    public void It_says_what_it_can_do_and_leaves_when_told(bool shutsDown, int status)
    {
        using var own = new Editor();
        Assert.True((bool)own.Capabilities["hoverProvider"]!);
        Assert.Equal(-32601, (int)own.Ask("no/such", new { })["error"]!["code"]!);
        Assert.True(!shutsDown || own.Ask("shutdown", null).AsObject().ContainsKey("result"));
        Assert.Equal(status, own.Exit());
    }

    [Theory]
    [InlineData("", 1, "")]
    [InlineData("Content-Length: 3\r\n\r\n{x}", 2, "is not the Language Server Protocol")]
    [InlineData("hello\r\n\r\n", 2, "is not the Language Server Protocol")]
    public void It_ends_with_its_input(string input, int status, string message)
    {
        var outcome = Sandbox.Run(Encoding.UTF8.GetBytes(input), "lsp");
        Assert.Equal((status, ""), (outcome.Status, outcome.Output));
        Assert.Contains(message, outcome.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void Diagnostics_follow_edits_after_an_emoji_and_with_CRLF()
    {
        var uri = editor.Open(Misspelt);
        var fault = Assert.Single(editor.Diagnostics(uri))!;
        Assert.Equal(("TGEN002", 1), ((string)fault["code"]!, (int)fault["severity"]!));
        Assert.Equal("""{"start":{"line":2,"character":24},"end":{"line":2,"character":28}}""", fault["range"]!.ToJsonString());

        editor.Change(uri, 2, new { range = fault["range"], text = "Main" });
        Assert.Empty(editor.Diagnostics(uri, 2));
        editor.Change(uri, 3, new { text = Misspelt }, new { range = fault["range"], text = "Main\r\n  'a' -> Gone" });
        Assert.Equal(3, (int)Assert.Single(editor.Diagnostics(uri, 3))!["range"]!["start"]!["line"]!);
        editor.Close(uri);
        Assert.Empty(editor.Diagnostics(uri, version: null));
    }

    [Fact]
    public void Half_of_a_surrogate_pair_loses_no_edit()
    {
        var uri = editor.Open("");
        editor.Send($$$"""
            {"jsonrpc":"2.0","method":"textDocument/didChange","params":{"textDocument":{"uri":"{{{uri}}}","version":2},
             "contentChanges":[{"text":"\/\/ \ud83d é\nreplace \"\\\\d\" with Nope(\"\")"}]}}
            """);
        var fault = Assert.Single(editor.Diagnostics(uri, 2))!;
        Assert.Equal("""{"line":1,"character":19}""", fault["range"]!["start"]!.ToJsonString());
    }

    [Fact]
    public void A_costly_definition_holds_up_neither_a_request_nor_the_next_edit()
    {
        // Each claim runs until it has spent its whole budget, so all of them together would outlast the test.
        var claims = string.Concat(Enumerable.Range(30, 2_000).Select(count => $"require output never \"a[ab]{{{count}}}c\"\n"));
        var uri = editor.Open($"replace \"c\" with \"\"\n{claims}");
        Assert.Equal(2_001, editor.Ask("textDocument/documentSymbol", new { textDocument = new { uri } })["result"]!.AsArray().Count);
        var hover = editor.Ask("textDocument/hover", new { textDocument = new { uri }, position = new { line = 0, character = 1 } });
        Assert.Contains("still being worked out", (string)hover["result"]!["contents"]!["value"]!, StringComparison.Ordinal);
        editor.Change(uri, 2, new { text = Misspelt });
        Assert.Single(editor.Diagnostics(uri, 2));
    }

    [Fact]
    public void A_fault_in_an_imported_file_stands_at_the_import_and_follows_that_file()
    {
        const string Main = "function Other from \"Other.sst\"\nfunction F from \"F.sst\"\nthen F";
        _sandbox.Write("Other.sst", "replace \"a\" with \"b\"");
        _sandbox.Write("F.sst", "table T from \"é #%20.tsv\"\nreplace T");
        var table = _sandbox.Write("é #%20.tsv", "a\tb\r\na\tc");
        var uri = editor.Open(Main, Path.Combine(_sandbox.Folder, "Main.sst"));
        var fault = Assert.Single(editor.Diagnostics(uri))!;
        var place = fault["relatedInformation"]![0]!["location"]!;
        Assert.Equal("\"F.sst\"", Main[Editor.RangeOf(Main, fault["range"]!)]);
        Assert.Equal((table, 1), (new Uri((string)place["uri"]!).LocalPath, (int)place["range"]!["start"]!["line"]!));

        File.WriteAllText(table, "a\tb");
        editor.Tell("workspace/didChangeWatchedFiles", new { changes = new[] { new { uri = place["uri"], type = 2 } } });
        Assert.Empty(editor.Diagnostics(uri));

        var unsaved = editor.Open("replace Gone", Path.Combine(_sandbox.Folder, "F.sst"));
        Assert.Contains("In F.sst(1,9)", (string)Assert.Single(editor.Diagnostics(uri))!["message"]!, StringComparison.Ordinal);
        editor.Close(unsaved);
        Assert.Empty(editor.Diagnostics(uri));
        editor.Close(uri);
    }

    [Fact]
    public void An_import_is_also_looked_for_in_the_folder_of_the_project()
    {
        _sandbox.Write("Shop.csproj", "");
        _sandbox.Write("t.tsv", "a\tb");
        var uri = editor.Open("table T from \"t.tsv\"\nreplace T", Path.Combine(_sandbox.Folder, "Rules", "Main.sst"));
        Assert.Empty(editor.Diagnostics(uri));
        editor.Close(uri);
    }

    [Theory]
    [InlineData("state Main { '😀' -> ¦Mian\r\nend -> accept }", "Change to 'Main'", "state Main { '😀' -> Main\r\nend -> accept }")]
    [InlineData("¦# 😀\nreplace \"a\" with \"\"", "Change to '//'", "// 😀\nreplace \"a\" with \"\"")]
    [InlineData("""replace "¦\\p{Cs}"with "" """, "Read code units, as Regex does", """replace "\\p{Cs}" codeunits with "" """)]
    [InlineData("""replace "¦\\p{Cs}" with "" """, "Keep reading code points", """replace "\\p{Cs}" codepoints with "" """)]
    public void A_fix_mends_its_diagnostic(string marked, string title, string expected) => Assert.Equal(expected, Fixed(marked, title));

    [Theory]
    [InlineData("{0}", "{0}\r\nallow periodic")]
    [InlineData("{0} // 😀\r\n", "{0} // 😀\r\nallow periodic\r\n")]
    [InlineData("  {0}\r\nthen replace \"a\" with \"\"", "  allow periodic\r\n  {0}\r\nthen replace \"a\" with \"\"")]
    [InlineData("function F { {0} }\r\nthen F", "function F { allow periodic; {0} }\r\nthen F")]
    public void Allow_periodic_goes_into_the_stage_that_counts(string before, string after)
    {
        var marked = before.Replace("{0}", Counter.Replace("any -> Odd", "¦any -> Odd"));
        Assert.Equal(after.Replace("{0}", Counter), Fixed(marked, "Add 'allow periodic'"));
    }

    private string Fixed(string marked, string title)
    {
        // The checks of a server that has only just started can outlast a request's patience.
        var text = marked.Replace("¦", "");
        var uri = editor.Open(text);
        while (editor.Diagnostics(uri).Count == 0)
        {
        }

        var position = Editor.PositionOf(text, marked.IndexOf('¦'));
        var range = new { start = position, end = position };
        var actions = editor.Ask("textDocument/codeAction", new { textDocument = new { uri }, range })["result"]!.AsArray();
        var mended = Editor.Apply(text, uri, Assert.Single(actions, action => (string)action!["title"]! == title)!["edit"]!);
        Assert.Equal("", Sandbox.Run("check", _sandbox.Write("Mended.sst", mended)).Error);
        return mended;
    }
}
