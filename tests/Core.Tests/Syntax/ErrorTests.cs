using System.Text.RegularExpressions;

namespace TransducerGen.Core.Tests.Syntax;

/// <summary>Each definition marks, between « and », exactly the places that must be reported.</summary>
public class ErrorTests
{
    private const string Tail = "\nstate Last { end -> accept }\n";

    [Theory]
    [InlineData("«»", "empty")]
    [InlineData("«»// only a comment\n", "empty")]
    [InlineData("«»rewrite\n", "at least one rule")]
    [InlineData("«#» comment" + Tail, "'//'")]
    [InlineData("«/*» a\nb */" + Tail, "'//'")]
    [InlineData("«State» S { end -> accept }", "lower case")]
    [InlineData("«TwoWay»\nstate S { any; end left -> S }", "'twoway'")]
    [InlineData("«register» X\nstate S { any { X += it } }", "'registers'")]
    [InlineData("«var» X, Y\nstate S { any { X += Y } }", "'registers'")]
    [InlineData("«Main» {\n 'a'\n}\nstate T { any -> Main }", "'state'")]
    [InlineData("registers X «Y»\nstate S { any { X += Y } }", "commas")]
    [InlineData("registers X,«»" + Tail, "name of a register")]
    [InlineData("registers «left»\nstate S { any { left += it; emit left }; end -> accept }", "reserved")]
    [InlineData("state «end» { 'a' -> end }", "reserved")]
    [InlineData("state «test» {\n 'a' -> test\n}", "reserved")]
    [InlineData("state «{» 'a' }", "name of the state")]
    [InlineData("state S«»\n 'a'\n}" + Tail, "'{'")]
    [InlineData("state S «:» {\n 'a'\n}" + Tail, "':'")]
    [InlineData("state S {\n 'a' -> Last\n«state» Last { end -> accept }", "'}' to close state 'S'")]
    [InlineData("state S { 'a'«»", "'}'")]
    [InlineData("state S {\n 'a' }\n «'b'» { emit 'c' }\n any\n}" + Tail, "braces")]
    [InlineData("state S {\n 'a' { emit 'b' «->» Last\n any\n}" + Tail, "'}'")]
    [InlineData("state S {\n 'a' { emit 'b'\n «any» { emit it }\n}" + Tail, "'}'")]
    [InlineData("state S {\n 'a' «emit» 'b' }\n any\n}" + Tail, "between braces")]
    [InlineData("state S { 'a' «emit» 'b' }" + Tail, "between braces")]
    [InlineData("state S { 'a' { «'b'» }; any }", "'emit'")]
    [InlineData("registers X\nstate S {\n 'a' { «'b'» X; X = it } -> S\n any\n}", "'emit'")]
    [InlineData("registers X\nstate S {\n 'a' «emit» X; X = it } -> S\n any\n}", "between braces")]
    [InlineData("state S {\n end { emit 'b' } «}» -> accept\n any\n}", "too many")]
    [InlineData("«Text» {\n any -> Text\n}" + Tail, "starts with 'state'")]
    [InlineData("test \"a => \"b«\"»" + Tail, "closing")]
    [InlineData("state S {\n a«' -> S»\n any\n}", "closing")]
    [InlineData("state S { 'a' «'b'» }", "'|'")]
    [InlineData("state S { 'a' -> S «{» emit it } }", "order")]
    [InlineData("state S { «\"a\"» { emit it } }", "single quotes")]
    [InlineData("state S { [a-z]«+» { emit it } }", "repeats")]
    [InlineData("state S { 'a'«.».'z' }", "[a-z]")]
    [InlineData("state S { «!»',' }", "[^,]")]
    [InlineData("registers X\nstate S { any { X«.»Clear() } }", "clear with")]
    [InlineData("state S { «\"ab\"» }", "a state for each character")]
    [InlineData("state S { «'ab'» }", "exactly one character")]
    [InlineData("state S { «''» }", "exactly one character")]
    [InlineData("state S {\n 'a' { emit «\"b } -> S»\n any\n}" + Tail, "closing \"")]
    [InlineData("state S {\n 'a' { emit «\"b }»\n}" + Tail, "closing \"")]
    [InlineData("state S { any { emit «@\"b } }»" + Tail, "verbatim")]
    [InlineData("state S {\n «[»a-z { emit it }\n any\n}" + Tail, "']'")]
    [InlineData("state S { [a«z-b»] }", "backwards")]
    [InlineData("state S { any { emit \"a«\\d»\" } }", "escape")]
    [InlineData("state S { any { emit \"«\\u12»\" } }", "4 hexadecimal digits")]
    [InlineData("state S { '«\\U00110000»' }", "code point")]
    [InlineData("state S { «‘a’» { emit it } }", "curly quote")]
    [InlineData("state S { any { emit «“a b”» } }", "curly quote")]
    [InlineData("state S { any { emit «\"a b” } }»", "curly quote")]
    [InlineData("state S { any «→» S }", "'->'")]
    [InlineData("state S { any «=>» S }", "'->'")]
    [InlineData("state S { any -> «}»", "a state")]
    [InlineData("state S { any { «Emit» it } }", "lower case")]
    [InlineData("registers X; state S { any { X = «Upper»(it) } }", "lower case")]
    [InlineData("registers X; state S { any { X = «trim»(it) } }", "functions")]
    [InlineData("state S { any { emit it «+» 'a' } }", "joined")]
    [InlineData("state S { any { emit «}» }", "a value")]
    [InlineData("registers X; state S { any { X = upper(«X») } }", "'it'")]
    [InlineData("state S { any { emit upper(it«,» 2) } }", "')'")]
    [InlineData("registers X, Y; state S { any { «X, Y = it» } }", "as many values")]
    [InlineData("registers X, Y; state S { any { X, Y «+=» it } }", "'='")]
    [InlineData("require «linear»" + Tail, "'copyless'")]
    [InlineData("require bounded «99999999999»" + Tail, "whole number")]
    [InlineData("allow «loops»" + Tail, "'periodic'")]
    [InlineData("test \"a\" «->» \"b\"" + Tail, "'=>'")]
    [InlineData("test «'a'» => \"b\"" + Tail, "double quotes")]
    [InlineData("registers X\n«sst»\nstate S { any }", "must come first")]
    [InlineData("state S { any }\n«replace» \"a\" with \"b\"\nreplace \"c\" with \"d\"", "'rewrite'")]
    [InlineData("rewrite\nreplace \"a\" «\"b\"»", "'with'")]
    [InlineData("rewrite\nreplace \"a\" «IgnoreCase» with \"b\"", "lower case")]
    [InlineData("rewrite\n«state» S { any }", "'replace'")]
    [InlineData("twoway\n«registers» X\nstate S { any { X += it } }", "no registers")]
    [InlineData("twoway\nstate S { any { «X» += it } }", "no registers")]
    [InlineData("state S { «begin»; any left; end left -> S }", "'twoway'")]
    [InlineData("state S { any «stay» }", "no moves")]
    [InlineData("state S { «end» }", "'-> accept'")]
    [InlineData("state S { 'a' | end -> «S» }", "'-> accept'")]
    [InlineData("state S { 'a' | end -> «accept» }", "whole guard")]
    [InlineData("state S { end { emit «hex(it, 2)» } -> accept }", "'end'")]
    [InlineData("twoway; let edge = 'a' | begin; state S { edge { emit «it» } }", "'begin'")]
    [InlineData("twoway; state S { begin «left» }", "cannot move left")]
    [InlineData("twoway; state S { any | «end» -> S }", "cannot move right")]
    public void One_syntax_fault_gives_one_error_in_its_place(string marked, string mention)
    {
        var finding = Assert.Single(FindingsAtMarks(marked));
        Assert.Equal("TGEN001", finding.Id);
        Assert.Contains(mention, finding.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("state Start { any -> «Finsh» }; state Finish { any }", "Finish")]
    [InlineData("state Start { any -> «start» }", "Start")]
    [InlineData("state S { end -> «Accept» }", "accept")]
    [InlineData("state S { end -> «acept» }", "accept")]
    [InlineData("state S { «Any» }", "any")]
    [InlineData("registers Host, Time; state S { any { «Tiem» += it } }", "Time")]
    [InlineData("registers X; state S { any { X += «It» } }", "it")]
    [InlineData("registers @left; state S { any { emit «lefts» } }", "@left")]
    [InlineData("let digit = [0-9]; state S { 'a' | «digits» }", "digit")]
    [InlineData("state S { any { emit «hello» } }", null)]
    [InlineData("state S { any }; state «S» { any }", null)]
    [InlineData("registers X, «X»; state S { any }", null)]
    [InlineData("let a = 'a'; let «a» = 'b'; state S { a }", null)]
    [InlineData("let a = b; let b = 'b' | «a»; state S { a; b }", null)]
    [InlineData("registers X; state S { any { X, «X» = it, it } }", null)]
    public void A_wrong_name_is_offered_the_nearest_known_one(string marked, string? nearest)
    {
        var finding = Assert.Single(FindingsAtMarks(marked));
        Assert.Equal(("TGEN002", nearest), (finding.Id, finding.Replacement));
    }

    [Theory]
    [InlineData("require «»\nstate S {\n 'a' «'b'»\n any { emit «X»; emit «(» } -> «T»\n «end»\n}\ntest «1»")]
    [InlineData("state S { 'a' «=» ; 'b' { emit «}» ; any -> «Nowhere» }")]
    public void Later_faults_are_reported_too(string marked) =>
        Assert.All(FindingsAtMarks(marked), finding => Assert.Equal(Severity.Error, finding.Severity));

    [Theory]
    [InlineData("state S { any; «'a' { emit it }» }")]
    [InlineData("state S { 'a'; 'b'; «[ab] -> T» }; state «T» { any; 'a' }")]
    [InlineData("state S { end -> accept; «end -> reject» }")]
    [InlineData("state S { «[^\\s\\S]» }")]
    public void Rules_and_states_that_play_no_part_are_warned_of(string marked) =>
        Assert.All(FindingsAtMarks(marked), finding => Assert.Equal("TGEN020", finding.Id));

    private static EquatableArray<Finding> FindingsAtMarks(string marked)
    {
        var expected = Regex.Matches(marked, "«([^»]*)»")
            .Select((match, index) => new TextRange(match.Index - (2 * index), match.Groups[1].Length));
        var result = SstText.Read(Regex.Replace(marked, "[«»]", ""));
        Assert.True(
            expected.SequenceEqual(result.Findings.Select(finding => finding.Range)), $"{marked}\n{string.Join("\n", result.Findings)}");
        Assert.Equal(result.Findings.Any(finding => finding.Severity == Severity.Error), result.Definition is null);
        return result.Findings;
    }
}
