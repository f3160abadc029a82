using System.Text;
using System.Text.Json;

namespace TransducerGen.Cli.Tests;

public sealed class CheckTests : IDisposable
{
    private readonly Sandbox _sandbox = new();

    public void Dispose() => _sandbox.Dispose();

    [Fact]
    public void Json_gives_every_conformance_fact()
    {
        var paths = ConformanceMachine.All.Select((machine, index) => _sandbox.Write($"{index}.sst", machine.Source)).ToList();
        var lines = Sandbox.Run(["check", "--json", .. paths]).Output.Split('\n', StringSplitOptions.RemoveEmptyEntries);
        Assert.Equal(paths.Count, lines.Length);
        foreach (var (machine, line) in ConformanceMachine.All.Zip(lines))
        {
            var report = JsonDocument.Parse(line).RootElement;
            foreach (var fact in machine.Facts.EnumerateObject())
            {
                var actual = fact.Name == "witnessLength"
                    ? JsonSerializer.Serialize(report.GetProperty("witness").GetString()?.EnumerateRunes().Count())
                    : report.GetProperty(fact.Name).GetRawText();
                Assert.Equal((machine.Name, fact.Name, fact.Value.GetRawText()), (machine.Name, fact.Name, actual));
            }
        }
    }

    [Fact]
    public void Json_has_a_line_with_every_key_for_a_broken_file_and_a_missing_one()
    {
        var outcome = Sandbox.Run("check", _sandbox.Write("a.sst", "state Main {\r\n\tany -> Mian\r\n}"), "missing.sst", "--json");
        var reports = outcome.Output.TrimEnd().Split('\n').Select(line => JsonDocument.Parse(line).RootElement).ToList();
        Assert.Equal(2, outcome.Status);
        Assert.All(reports, report => Assert.Equal(
            "file kind states copyless bound aperiodic aperiodicityIndex monoidSize "
                + "substitutionIndex substitutionMonoidSize witness stages diagnostics",
            string.Join(' ', report.EnumerateObject().Select(property => property.Name))));
        Assert.Equal(
            $$"""[{"id":"TGEN002","severity":"error","file":{{reports[0].GetProperty("file").GetRawText()}},"line":2,"column":9,"""
                + "\"message\":\"There is no state named 'Mian'. Did you mean 'Main'?\"}]",
            reports[0].GetProperty("diagnostics").GetRawText());
        Assert.Equal("TGEN004", reports[1].GetProperty("diagnostics")[0].GetProperty("id").GetString());
    }

    [Fact]
    public void Json_keeps_a_witness_that_is_a_lone_surrogate() => Assert.Contains(
        @"""witness"":""\uD800""",
        Sandbox.Run("check", "--json", _sandbox.Write(
            "a.sst", @"state A { '\uD800' -> B; end -> accept }; state B { '\uD800' -> A }")).Output,
        StringComparison.Ordinal);

    [Fact]
    public void A_diagnostic_has_the_form_of_MSBuild_and_a_caret()
    {
        var path = _sandbox.Write("a.sst", "state Main {\n\t'語' -> Mian // \e[0m\n}");
        var outcome = Sandbox.Run("check", path);
        Assert.Equal((1, $"{path}: 1 error\n"), (outcome.Status, outcome.Output));
        Assert.Equal(
            $"{path}(2,9): error TGEN002: There is no state named 'Mian'. Did you mean 'Main'?\n"
                + "    \t'語' -> Mian // \uFFFD[0m\n    \t        ^~~~\n",
            outcome.Error);
    }

    [Fact]
    public void People_get_the_properties_in_words()
    {
        var outcome = Sandbox.Run("check", Sandbox.Example("FourCopies"), Sandbox.Example("Swap"));
        Assert.Equal((0, ""), (outcome.Status, outcome.Error));
        Assert.Contains("yes, 4-bounded", outcome.Output, StringComparison.Ordinal);
        Assert.Contains("no: it counts repeats of", outcome.Output, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("utf-8", true, 0, "")]
    [InlineData("utf-16LE", true, 0, "")]
    [InlineData("utf-16BE", true, 0, "")]
    [InlineData("utf-32LE", true, 0, "")]
    [InlineData("utf-16LE", false, 2, "UTF-16")]
    [InlineData("latin1", false, 2, "Windows-1252")]
    public void A_file_is_read_by_its_mark_or_refused_with_the_cause(string encodingName, bool marked, int status, string mention)
    {
        var encoding = Encoding.GetEncoding(encodingName);
        var text = encoding.GetBytes("test \"\" => \"\\u00E9\"\r\nstate S { end { emit 'é' } -> accept }");
        var outcome = Sandbox.Run("check", _sandbox.Write("a.sst", marked ? [.. encoding.Preamble, .. text] : text));
        Assert.Equal(status, outcome.Status);
        Assert.Contains(mention, outcome.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void The_limit_on_the_monoid_can_be_set()
    {
        var outcome = Sandbox.Run("check", Sandbox.Example("BlocksTwoWay"), "--max-monoid-size", "2");
        Assert.Equal(1, outcome.Status);
        Assert.Matches("(?s)TGEN006.*--max-monoid-size", outcome.Error);
    }
}
