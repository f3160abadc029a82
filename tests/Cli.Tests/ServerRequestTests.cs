using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace TransducerGen.Cli.Tests;

/// <summary>Completion, hover, navigation, renaming and the outline. A <c>¦</c> marks the cursor.</summary>
public sealed class ServerRequestTests(Editor editor) : IClassFixture<Editor>, IDisposable
{
    // Each mention is marked with the number of its symbol, and a declaration also with '!'. Nearly all have the same name.
    private static readonly string Marked = """
        // 😀 x
        let «1!x» = [a-z] | «2y»; let «2!y» = '😀'
        let «3!x» = @"😀(?<«4!x»>a)[(?&x)]\(?&x\)"
        table «5!t» { "x" => "😀" }
        function «6!x» {
            let «7!x» = '0'
            function «8!t» { replace "(?&«3x»)\\k<«4x»>" with "${«4x»}$${x}" }
            state «9!x» { «7x» | «2y» { emit «8t»(it) } -> «9x»; end -> accept }
        }
        require equals «6x»
        require output never "\u0041(?&«3x»)"
        registers «10!x», «11!y»
        state «12!x» {
            «1x» { «10x» += "😀" it; «10x», «11y» = «11y», «10x»; emit «6x»(«5t»(«10x»)) } -> «12x»
            end -> accept
        }
        then «6x»
        then replace «5t»; replace "😀(?&«5t»)(?<«13!x»>.)" with upper(«6x»("${«13x»}"))
        then state «14!x» { any -> «14x»; end -> accept }
        """.ReplaceLineEndings("\r\n");

    private static readonly Regex Mark = new(@"«(\d+)(!?)(\w+)»");

    private readonly Sandbox _sandbox = new();

    public void Dispose() => _sandbox.Dispose();

    [Fact]
    public void Each_name_leads_to_its_declaration_and_is_renamed_with_its_own_mentions_alone()
    {
        var marks = Mark.Matches(Marked);
        foreach (var mark in marks.Cast<Match>())
        {
            var number = mark.Groups[1].Value;
            var atCursor = Mark.Replace(Marked, other => (other.Index == mark.Index ? "¦" : "") + other.Groups[3].Value);
            var declaration = marks.Single(other => other.Groups[1].Value == number && other.Groups[2].Length > 0);
            var (text, _, found) = editor.AskAt("definition", atCursor);
            Assert.Equal(Mark.Replace(Marked[..declaration.Index], "$3"), text[..Editor.RangeOf(text, found["result"]!["range"]!).Start]);

            var (_, uri, renamed) = editor.AskAt("rename", atCursor, "né");
            var expected = Mark.Replace(Marked, other => other.Groups[1].Value == number ? "né" : other.Groups[3].Value);
            Assert.Equal(expected, Editor.Apply(text, uri, renamed["result"] ?? throw new InvalidOperationException($"{mark}: {renamed}")));
            Assert.Equal(marks.Count(other => other.Groups[1].Value == number), Result("references", atCursor).AsArray().Count);
        }
    }

    [Fact]
    public void A_keyword_as_a_new_name_gets_its_sign_outside_patterns()
    {
        var (text, uri, response) = editor.AskAt("rename", "let ¦a = \"x\"\nreplace \"(?&a)\" with \"\"", "end");
        Assert.Equal("let @end = \"x\"\nreplace \"(?&end)\" with \"\"", Editor.Apply(text, uri, response["result"]!));
    }

    [Theory]
    [InlineData("state ¦A { any -> B }\nstate B { end -> accept }", "B", "would clash")]
    [InlineData("let a = 'a'\nfunction F { let ¦b = 'b'; state S { a; b; end -> accept } }\nthen F", "a", "would clash")]
    [InlineData("table ¦T { \"a\" => \"b\" }\nreplace \".\" with T(\"$0\") fromhex(\"41\")", "fromhex", "would clash")]
    [InlineData("let ¦a = \"x\"\nlet b = \"(?&a)\"\nfunction F { let a = \"y\"; replace \"(?&b)\" with \"\" }\nthen F", "c", "would clash")]
    [InlineData("state ¦A { end -> accept }", "2 b", "is not a name")]
    [InlineData("state ¦A { any { emit } -> A; end -> accept }", "B", "syntax errors")]
    [InlineData("sta¦te A { end -> accept }", "B", "no declared name")]
    public void A_renaming_that_could_change_the_meaning_is_refused(string marked, string name, string cause) =>
        Assert.Contains(cause, (string)editor.AskAt("rename", marked, name).Response["error"]!["message"]!, StringComparison.Ordinal);

    [Theory]
    [InlineData("function F from \"F.sst\"\nthen ¦F", "F.sst")]
    [InlineData("table T from \"t¦.tsv\"\nreplace T", "t.tsv")]
    [InlineData("table T from \"t.tsv\"\nreplace \"(?&¦T)\" with \"\"", "t.tsv")]
    [InlineData("function F from \"Gone.sst\"\nthen ¦F", "Main.sst")]
    public void An_imported_name_leads_to_its_file(string marked, string file)
    {
        _sandbox.Write("F.sst", "replace \"a\" with \"b\"");
        _sandbox.Write("t.tsv", "a\tb");
        Assert.Equal(Path.Combine(_sandbox.Folder, file), new Uri((string)Result("definition", marked)["uri"]!).LocalPath);
    }

    [Theory]
    [InlineData("state A { '😀' -> ¦ }\r\nstate @end { }\r\nthen state C { }", "A @end accept reject")]
    [InlineData("let d = [0-9]\r\nstate A {\r\n  'x' | ¦", "d any end")]
    [InlineData("twoway\nstate A { ¦ }", "any begin end")]
    [InlineData("twoway\nstate A { any { emit it } ¦ }", "left stay right")]
    [InlineData("registers X, Y\nfunction F { registers Z; state A { any { ¦ } } }", "emit Z")]
    [InlineData("registers X\nstate A\n{ any { X += ¦ } }", "X it upper lower percent hex dec")]
    [InlineData("table T { }\nregisters X\nstate A { any { emit \"😀\" ¦", "X it T upper lower percent hex dec fromhex fromdec fromutf8")]
    [InlineData("function F { function G { } }\nreplace \"a\"\n  with ¦", "F upper lower percent hex dec fromhex fromdec fromutf8")]
    [InlineData("table T { }\nthen replace ¦", "T")]
    [InlineData("replace \"a\" ¦", "ignorecase multiline singleline codeunits codepoints with")]
    [InlineData("let ip = \"x\"; table T { }\r\nreplace \"😀(?&i¦", "ip T")]
    [InlineData("replace \"(?<year>.)(?<day>.)\" with \"${¦}\"", "year day")]
    [InlineData("require ¦", "copyless bounded aperiodic total output equals idempotent inverse")]
    [InlineData("require output n¦", "matches never")]
    [InlineData("function F { }\nrequire inverse ¦", "F")]
    [InlineData("test \"a\" => ¦", "reject")]
    [InlineData(
        "function F { }\nthen ¦", "F state registers let require allow test replace sst twoway rewrite then table function otherwise")]
    [InlineData("table T ¦", "from")]
    [InlineData("table T from \"¦\"", "t.tsv")]
    [InlineData("function F from \"./F¦", "F.sst")]
    [InlineData("table T { ¦ }", "")]
    [InlineData("test \"a ¦\" => \"\"", "")]
    [InlineData("sst\n\n// re¦", "")]
    public void Completion_proposes_what_can_stand_there(string marked, string labels)
    {
        _sandbox.Write("F.sst", "");
        _sandbox.Write("t.tsv", "");
        Assert.Equal(labels, string.Join(" ", Result("completion", marked).AsArray().Select(item => (string)item!["label"]!)));
    }

    [Fact]
    public void A_proposal_replaces_what_has_been_typed()
    {
        var (text, _, response) = editor.AskAt("completion", "\r\nstate Main { '😀' -> Ma¦ }");
        Assert.Equal("Ma", text[Editor.RangeOf(text, response["result"]![0]!["textEdit"]!["range"]!)]);
    }

    [Theory]
    [InlineData("registers X\r\nstate A { '😀' { X += it } -> ¦A; end { emit X } -> accept }",
        @"(?s)state A \{.*1 state, 1 register.*total +no")]
    [InlineData("replace \"a\" with \"\"\nth¦en twoway; state A { any; end -> accept }", "(?s)Starts a stage.*kind +twoway")]
    [InlineData("let d = 'x'\nthen replace \"a\" with \"\"\nthen state ¦A { any; end -> accept }", "kind +sst")]
    [InlineData("function F { replace \"a\" with \"\"; require idempotent }\ntest \"a\" => \"a\"\nthen ¦F",
        "tests +none\nproved +idempotent")]
    [InlineData("function F { ¦replace \"a\" with \"\" }\nstate A { any; end -> accept }", "kind +rewrite")]
    [InlineData("¦test \"a\" => \"a\"\nreplace \"a\" with \"\"\nthen replace \"b\" with \"\"", "(?s)kind +chain.*1 written, 1 failed")]
    [InlineData("function ¦F { replace \"a\" with \"\"; otherwise reject }\nthen F", "total +undecided")]
    [InlineData("table ¦T from \"t.tsv\"\nreplace T", "key\tvalue")]
    [InlineData("let ¦p = @\"\n```\n[link](x)\"", "\\A``````sst\nlet p = @\"\n```\n.*\n``````\\z")]
    [InlineData("state A { any { emit he¦x(it) }", "hexadecimal")]
    public void Hover_shows_the_declaration_and_the_facts_of_its_own_machine(string marked, string pattern)
    {
        _sandbox.Write("t.tsv", "key\tvalue");
        string shown;
        do
        {
            shown = (string)Result("hover", marked)["contents"]!["value"]!;
        }
        while (shown.Contains("still being worked out", StringComparison.Ordinal));

        Assert.Matches(pattern, shown);
    }

    [Fact]
    public void The_outline_nests_stages_and_functions()
    {
        var outline = Result("documentSymbol", """
            ¦let d = [0-9]
            function F {
                registers X
                state A { d { X += it }; end { emit X } -> accept }
            }
            then F
            then replace "😀" with ""
            test "" => ""
            """);
        Assert.Equal("""d, F(X, A), stage 1 F, stage 2(replace "😀" with "", test "" => "")""", Spell(outline));

        static string Spell(JsonNode nodes) => string.Join(", ", nodes.AsArray().Select(node =>
            (string)node!["name"]! + (node["children"]!.AsArray().Count == 0 ? "" : $"({Spell(node["children"]!)})")));
    }

    [Fact]
    public void No_request_fails_anywhere_in_a_text_that_is_being_typed()
    {
        var (whole, random) = (Mark.Replace(Marked, "$3").Replace("😀", "é"), new Random(1));
        string[] methods = ["completion", "hover", "definition", "prepareRename", "documentSymbol", "codeAction"];
        for (var round = 0; round < 60; round++)
        {
            var cut = random.Next(whole.Length);
            var text = whole[..cut] + whole[Math.Min(whole.Length, cut + random.GetItems([1, 5, 40, 1000], 1)[0])..];
            var uri = editor.Open(text);
            foreach (var method in methods)
            {
                var position = Editor.PositionOf(text, random.Next(2) == 0 ? cut : random.Next(text.Length + 1));
                var range = new { start = position, end = position };
                var response = editor.Ask($"textDocument/{method}", new { textDocument = new { uri }, position, range });
                Assert.True(response["error"] is null, $"{method} at {position} in\n{text}\n{response}");
                Assert.True(method != "documentSymbol" || LieInside(0..text.Length, response["result"]!, text), text);
            }

            editor.Close(uri);
        }

        // VS Code shows no outline at all otherwise.
        static bool LieInside(Range outer, JsonNode nodes, string text) => nodes.AsArray().All(node =>
            Editor.RangeOf(text, node!["range"]!) is var range && Has(outer, range)
            && Has(range, Editor.RangeOf(text, node["selectionRange"]!)) && LieInside(range, node["children"]!, text));

        static bool Has(Range outer, Range inner) => outer.Start.Value <= inner.Start.Value && inner.End.Value <= outer.End.Value;
    }

    private JsonNode Result(string method, string marked)
    {
        var response = editor.AskAt(method, marked, path: Path.Combine(_sandbox.Folder, "Main.sst")).Response;
        return response["result"] ?? throw new InvalidOperationException(response.ToJsonString());
    }
}
