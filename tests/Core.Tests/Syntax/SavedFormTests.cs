using System.Text;
using TransducerGen.Core.Definitions;
using TransducerGen.Core.Machines;
using TransducerGen.Core.Syntax;

namespace TransducerGen.Core.Tests.Syntax;

/// <summary>Definitions as people save and type them.</summary>
public class SavedFormTests
{
    private const string Plain = """
        // Café
        registers X
        state S {
            'é' { X += @"1
        2" } -> T
        }
        state T {
            end { emit X } -> accept
        }

        """;

    [Theory]
    [InlineData("\n", "\r\n")]
    [InlineData("\n", "\r")]
    [InlineData(" ", "\t")]
    [InlineData(" ", "\u00A0")]
    [InlineData(" ", "\u202F\u200B\u3000")]
    [InlineData(" {\n", "\n{\n")]
    [InlineData(" { ", " // comment\n\n{\n")]
    [InlineData(" ->", "\n->")]
    [InlineData("accept\n}\n", "accept\n}")]
    [InlineData("accept\n}\n", "accept;\n};\n\u001A")]
    [InlineData("// Café", "\uFEFF// Café")]
    [InlineData("// Café", "// Caf\uFFFD")]
    public void Gives_the_same_machine(string usual, string saved)
    {
        Assert.Contains(usual, Plain, StringComparison.Ordinal);
        var machine = SstText.MachineOf(Plain.Replace(usual, saved, StringComparison.Ordinal));
        Assert.Equal(MachinePrinter.Print(SstText.MachineOf(Plain)), MachinePrinter.Print(machine));
        Assert.Equal("1\n2", Interpreter.Run(machine, "é").Output);
    }

    [Theory]
    [InlineData("latin1", "Windows-1252")]
    [InlineData("utf-16LE", "UTF-16")]
    [InlineData("utf-16BE", "UTF-16")]
    [InlineData("utf-32LE", "UTF-32")]
    [InlineData("utf-32BE", "UTF-32")]
    public void Text_misread_as_UTF8_names_the_likely_encoding(string encoding, string named)
    {
        var result = SstText.Read(Encoding.UTF8.GetString(Encoding.GetEncoding(encoding).GetBytes(Plain)));
        var finding = Assert.Single(result.Findings);
        Assert.Equal("TGEN004", finding.Id);
        Assert.Contains(named, finding.Message, StringComparison.Ordinal);
        Assert.Null(result.Definition);
    }

    [Theory]
    [InlineData("state S { [a-\uFFFD] }")]
    [InlineData("state S { any { emit \"caf\uFFFD\" } }")]
    [InlineData("state Caf\uFFFD { }")]
    [InlineData("state S {\uFFFDany }")]
    public void Damage_outside_a_comment_is_reported_where_it_is(string text)
    {
        var finding = Assert.Single(SstText.Read(text).Findings);
        Assert.Equal(("TGEN004", new TextRange(text.IndexOf('\uFFFD'), 1)), (finding.Id, finding.Range));
    }

    [Fact]
    public void Text_that_was_never_decoded_may_hold_the_replacement_character() => Assert.Empty(
        DefinitionReader.Read(new SstSource("state S { '\uFFFD' }", MayBeMisread: false), Limits.Default, CancellationToken.None).Findings);

    [Fact]
    public void The_replacement_character_can_be_written_as_an_escape() =>
        Assert.Equal("\uFFFD", Interpreter.Run(SstText.MachineOf(@"state S { end { emit '\uFFFD' } -> accept }"), "").Output);
}
