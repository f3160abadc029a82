using System.Text.Json;
using TransducerGen.Core.Definitions;

namespace TransducerGen.Core.Tests.Analysis;

public class MachineReportTests
{
    [Fact]
    public void Gives_every_conformance_fact()
    {
        foreach (var expected in ConformanceMachine.All)
        {
            var report = MachineReport.Of(Checking.Check(expected.Source), Limits.Default, TestContext.Current.CancellationToken);
            var json = JsonSerializer.SerializeToElement(report, JsonSerializerOptions.Web);
            foreach (var fact in expected.Facts.EnumerateObject())
            {
                var actual = fact.Name switch
                {
                    "kind" => JsonSerializer.Serialize(report.Kind.ToString()!.ToLowerInvariant()),
                    "witnessLength" => JsonSerializer.Serialize(report.Witness?.EnumerateRunes().Count()),
                    _ => json.GetProperty(fact.Name).GetRawText(),
                };
                Assert.Equal((expected.Name, fact.Name, fact.Value.GetRawText()), (expected.Name, fact.Name, actual));
            }
        }
    }

    [Fact]
    public void Spends_the_whole_limits_on_the_machine_of_rules_only_for_a_requirement()
    {
        const string Rule = """replace "a.{6}b" with "$0$0" """;
        var limits = new Limits(MaxStates: 400);

        Assert.Null(StatesOf(Rule, limits));
        Assert.Equal(128, StatesOf($"require bounded 2\n{Rule}", limits));
        Assert.Equal(128, StatesOf(Rule, Limits.Default));

        static int? StatesOf(string text, Limits limits) =>
            MachineReport.Of(Checking.Check(text), limits, TestContext.Current.CancellationToken).States;
    }

    [Fact]
    public void Has_no_facts_for_text_that_cannot_be_read() =>
        Assert.Equal(new(), MachineReport.Of(Checking.Check("state {"), Limits.Default, TestContext.Current.CancellationToken));
}
