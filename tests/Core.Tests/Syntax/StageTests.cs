using System.Text;
using TransducerGen.Core.Definitions;
using TransducerGen.Core.Definitions.Checks;

namespace TransducerGen.Core.Tests.Syntax;

/// <summary>The meaning of stages, tables, functions and named patterns, and their faults.</summary>
public class StageTests
{
    private const string UsesTable = "table T from \"t.tsv\"\nreplace T";

    [Theory]
    [InlineData("""replace "a" with "b"; then replace "b" with "cc" """, "ab", "cccc")]
    [InlineData("replace \"a\"\n  with \"b\"\nthen\ntwoway\nstate S { any { emit it it }; end -> accept }", "a", "bb")]
    [InlineData("""function F { replace "a" with "aa" }; then F; then F""", "a", "aaaa")]
    [InlineData("""table T { "a" => "1"; "ab" => "2"; "abc" => "3" }; replace T""", "abcabAa", "32A1")]
    [InlineData("""table T { "é" => "e"; "k" => "c" }; replace T ignorecase""", "É\u212A", "ec")]
    [InlineData("""table T { "a" => "1"; "ab" => "2" }; replace "(?&T)b" with "<$0>" T("$0")""", "ab abb", "<ab>2 <abb>abb")]
    [InlineData("""let n = "(?<d>[0-9])|x"; let m = "<(?&n)+>"; replace "(?&m)(.)" with "$1${d}" """, "<1x2>a", "a2")]
    [InlineData("""replace "." with hex("$0", 4) dec("$0") percent("é")""", "a", "006197%C3%A9")]
    [InlineData("""replace "<(.*?)>" with fromhex("$1")""", "<41><><110000><4g><1F600>", "A\uFFFD\uFFFD\uFFFD😀")]
    [InlineData("""replace ".+" with upper(fromutf8("$0"))""", "=C3=A9 a%41", "ÉA")]
    [InlineData(
        """let d = [0-9]; function F { state S { d { emit it it }; end -> accept } }; replace "[0-9]+" with F(F("$0"))""", "a1", "a1111")]
    [InlineData("""registers X; state S { ',' { emit fromdec(X) upper(X "a"); X = "" }; any { X += it }; end -> accept }""", "97,", "a97A")]
    [InlineData("""function F { state S { end -> accept } }; replace "a(b?)" with F("$1")""", "aab", null)]
    [InlineData("""replace "a*" with "x"; otherwise reject "no" """, "ab", null)]
    public void A_definition_means_what_the_manual_says(string text, string input, string? output)
    {
        var result = Check(new(text));
        Assert.Empty(result.Findings);
        Assert.Equal(output, DefinitionInterpreter.Run(result.Definition!, input).Output);
    }

    [Fact]
    public void Halves_from_two_matches_are_one_character_in_UTF8_and_other_bytes_stay()
    {
        var definition = Check(SstText.Recipe("JsonUnescape")).Definition!;
        Assert.Equal([.. "😀\uFFFD"u8, 0xFF], DefinitionInterpreter.RunUtf8(definition, [.. @"\ud83d\ude00\ud83d"u8, 0xFF]).Output!);
    }

    [Fact]
    public void The_new_words_are_still_names()
    {
        const string Text = """
            registers table, from, fromhex
            let then = [a-z]
            let otherwise = ','
            test "ab," => "ab"
            state function {
                then { table += it }
                otherwise { emit table fromhex from } -> then
            }
            state then {
                then
                end -> accept
            }
            state codeunits { any }
            """;
        Assert.Equal(
            "codeunits",
            Assert.Single(Check(new(Text)).Findings.Select(finding => Text.Substring(finding.Range.Start, finding.Range.Length))));
    }

    // The range of the finding is marked with « and ».
    [Theory]
    [InlineData("""replace "a" with "b"; «then»""", "TGEN001", "no rule and no state")]
    [InlineData("""replace "a" with "b"; otherwise reject "m"; «replace» "b" with "" """, "TGEN001", "comes last")]
    [InlineData("""function F { replace "a" with "" }; then F; «replace» "b" with "" """, "TGEN001", "'then'")]
    [InlineData("""table T { "a" => "b" }; replace T «with» "" """, "TGEN001", "(?&T)")]
    [InlineData("""table T { «""» => "b" }; replace T""", "TGEN001", "empty key")]
    [InlineData("""table T { "a" => "b"; «"a"» => "c" }; replace T""", "TGEN002", "Keep one")]
    [InlineData("""table T { "a" => "b"; "A" => "c" }; «replace T ignorecase»""", "TGEN002", "differ only in case")]
    [InlineData("""table Accents { }; replace «Acents»""", "TGEN002", "'Accents'")]
    [InlineData("""table T { "a" => "b" }; then «T»""", "TGEN002", "'replace T'")]
    [InlineData("""replace "a" with «Upper»("$0")""", "TGEN002", "lower case")]
    [InlineData("""let ip = "a"; replace "(?&«id»)" with "" """, "TGEN002", "'ip'")]
    [InlineData("""let p = "a(?&«p»)"; replace "(?&p)" with "" """, "TGEN002", "itself")]
    [InlineData("""let p = "a«(»"; replace "(?&p))" with "" """, "TGEN001", "never closed")]
    [InlineData("""let p = "a"; state S { «p»; end -> accept }""", "TGEN002", "not a guard")]
    [InlineData("""function F { replace "a" with G("a") }; function G { then «F» }; then F""", "TGEN002", "itself")]
    [InlineData("""function F { replace "a" with "b"; «test "a" => "c"» }; then F""", "TGEN005", "\"b\"")]
    [InlineData(
        """«test "b" => "b"»; replace "x" with ""; then replace "a" with ""; otherwise reject "only a" """,
        "TGEN005",
        "in stage 2: only a")]
    [InlineData("""replace "a" with "b"; then registers X; state S { «any { X += it; emit X }»; end -> accept }""", "TGEN010", "'X'")]
    [InlineData("""«require total»; replace "a" with "b"; then state S { [^c]; end -> accept }""", "TGEN015", "\"c\"")]
    [InlineData("""table T from «"none.tsv"»; replace T""", "TGEN004", "none.tsv")]
    public void A_fault_gives_one_error_in_its_place(string marked, string id, string saying)
    {
        var text = string.Concat(marked.Split('«', '»'));
        var finding = Assert.Single(Check(SstText.WithFiles(text)).Findings);
        Assert.Equal((id, marked), (finding.Id, text.Insert(finding.Range.End, "»").Insert(finding.Range.Start, "«")));
        Assert.Contains(saying, finding.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_chain_is_total_if_no_stage_is_given_what_it_would_reject() =>
        Assert.Empty(Check(new("""require total; replace "c" with ""; then state S { [^c]; end -> accept }""")).Findings);

    [Theory]
    [InlineData("é\te\nab\n,\t; \n")]
    [InlineData("\uFEFFé\te\r\n\r\n ab \t\r\n\t\r\n,\t; ")]
    [InlineData("\n  \né \te\rab\r,\t; \ré\te")]
    [InlineData("é\te\nab\n,\t; \nq\t\t\n\"q\"\t\"\"")]
    public void A_table_gives_the_same_however_it_is_saved(string file) =>
        Assert.Equal("e; b", DefinitionInterpreter.Run(Check(SstText.WithFiles(UsesTable, ("t.tsv", file))).Definition!, "éab,b").Output);

    [Theory]
    [InlineData("\na,b\nc,d\n", 2, "tab-separated")]
    [InlineData("a\tb\tchecked\nc\td\t", 1, "third column")]
    [InlineData("\"a\"\t\"b\"\r\n\"c\"\t\"\"", 1, "in quotes")]
    [InlineData("a\tb\ncaf\uFFFD\tx", 2, "legacy code page")]
    [InlineData("a\0\t\0b\0", 1, "UTF-16")]
    [InlineData("a\tb\r\n\r\n \tc", 3, "empty key")]
    [InlineData("a\tb\nc\td\na\te", 3, "line 1 gives it \"b\"")]
    public void A_fault_in_a_table_file_is_placed_at_its_line(string file, int line, string saying)
    {
        var finding = Assert.Single(Check(SstText.WithFiles(UsesTable, ("t.tsv", file))).Findings);
        Assert.Equal(("t.tsv", line), (finding.File, 1 + file[..finding.Range.Start].Count(unit => unit == '\n')));
        Assert.StartsWith($"Line {line} of 't.tsv'", finding.Message, StringComparison.Ordinal);
        Assert.Contains(saying, finding.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_table_has_100000_entries_at_most()
    {
        var file = new StringBuilder().AppendJoin("", Enumerable.Range(0, 100_000).Select(number => $"k{number}\t{number % 7}\n"));
        Assert.Empty(Check(SstText.WithFiles(UsesTable + "\ntest \"k99999 k8x\" => \"4 1x\"", ("t.tsv", file.ToString()))).Findings);
        Assert.Equal("TGEN006", Assert.Single(Check(SstText.WithFiles(UsesTable, ("t.tsv", file.Append("more").ToString()))).Findings).Id);
    }

    [Fact]
    public void A_cycle_of_imports_is_reported_with_its_files()
    {
        (string, string Text)[] files = [("A.sst", "function B from \"B.sst\"; then B"), ("B.sst", "function A from \"A.sst\"; then A")];
        var own = Assert.Single(Check(SstText.WithFiles(files[0].Text, files)).Findings);
        var further = Assert.Single(Check(SstText.WithFiles("function F from \"B.sst\"; then F", files)).Findings);

        Assert.Contains("'A.sst' imports 'B.sst' imports 'A.sst'", own.Message, StringComparison.Ordinal);
        Assert.Equal((null, "B.sst"), (own.File, further.File));
    }

    [Theory]
    [InlineData("function F{1} {{ then F{0}; then F{0} }}\n", "function F0 { replace \"a\" with \"b\" }; then F40")]
    [InlineData("function F{1} {{ replace \"a\" with F{0}(\"a\") }}\n", "function F0 { replace \"a\" with \"b\" }; then F40")]
    [InlineData("let p{1} = \"(?&p{0})(?&p{0})\"\n", "let p0 = \"a\"; replace \"(?&p40)\" with \"\"")]
    public void Declarations_that_multiply_pass_a_limit(string level, string rest)
    {
        var text = string.Concat(Enumerable.Range(0, 40).Select(number => string.Format(null, level, number, number + 1))) + rest;
        Assert.Equal(["TGEN006"], Check(new(text)).Findings.Select(finding => finding.Id).Distinct());
    }

    private static CheckedDefinition Check(SstSource source) =>
        DefinitionChecker.Check(source, Limits.Default, TestContext.Current.CancellationToken);
}
