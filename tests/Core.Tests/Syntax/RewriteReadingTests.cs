using System.Text.RegularExpressions;
using TransducerGen.Core.Definitions;
using TransducerGen.Core.Machines;

namespace TransducerGen.Core.Tests.Syntax;

public class RewriteReadingTests
{
    [Theory]
    [InlineData("""replace @"(\d+)-(\d+)" with "$2/$1" """, "1-22", "22/1")]
    [InlineData("""replace @"\b(\w)(\w*)" with upper("$1") lower("$2") "!" """, "aB cD", "Ab! Cd!")]
    [InlineData("""replace "^a." ignorecase multiline singleline with "x" """, "b\nA\n", "b\nx")]
    [InlineData("""replace "a" with "b"; replace "b" with "a" """, "abc", "bac")]
    public void Rules_options_and_templates_reach_the_machine(string rules, string input, string output) =>
        Assert.Equal(output, Interpreter.Run(SstText.MachineOf("rewrite\n" + rules), input).Output);

    [Theory]
    [InlineData("""rewrite; replace "\t\u0041(a+)\\1" with "" """, @"\\1")]
    [InlineData("rewrite; replace @\"\"\"\r\n(a+)\\1\" with \"\"", @"\1")]
    public void A_fault_in_a_pattern_is_placed_in_the_text_as_written(string text, string culprit)
    {
        var finding = Assert.Single(SstText.Read(text).Findings);
        Assert.Equal(("TGEN030", culprit), (finding.Id, text.Substring(finding.Range.Start, finding.Range.Length)));
    }

    [Fact]
    public void A_pattern_with_a_bad_escape_is_not_blamed_again() =>
        Assert.Equal("TGEN001", Assert.Single(SstText.Read("""rewrite; replace "\(a)" with "" """).Findings).Id);

    [Fact]
    public void The_arguments_of_the_attribute_are_one_rule()
    {
        var definition = Read(new("a\uFFFD", "<$&>", (int)RegexOptions.IgnoreCase)).Definition!;
        Assert.Equal("<A\uFFFD>b", DefinitionInterpreter.Run(definition, "A\uFFFDb").Output);
        Assert.Equal(new TextRange(4, 2), Assert.Single(Read(new("ab", "x$`", 0)).Findings).Range);
    }

    private static ReadResult Read(ReplaceSource source) => DefinitionReader.Read(source, Limits.Default, CancellationToken.None);
}
