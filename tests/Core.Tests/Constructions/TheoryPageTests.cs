using TransducerGen.Core.Constructions;
using TransducerGen.Core.Machines;
using TransducerGen.Core.Syntax;

namespace TransducerGen.Core.Tests.Constructions;

public class TheoryPageTests
{
    private static readonly string Page = File.ReadAllText(Repository.PathOf("docs/theory.md"));

    [Fact]
    public void The_table_has_the_sizes_that_the_examples_reach()
    {
        var expected = string.Join("\n", Repository.ExampleNames.Select(RowOf));
        Assert.True(Page.EndsWith($"|---|\n{expected}\n", StringComparison.Ordinal), $"The table's rows should be:\n{expected}");
    }

    [Fact]
    public void The_worked_example_shows_what_the_constructions_give()
    {
        string[] directives = ["test \"aaba\" => \"aabbab\""];
        var twoWay = Conversions.ToTwoWay(Example("Blocks"), Limits.Default, CancellationToken.None).Machine;
        Assert.Contains(MachinePrinter.Print(twoWay, directives), Page);
        var copyless = Conversions.ToCopyless(Example("BlocksTwoWay"), Limits.Default, CancellationToken.None).Machine;
        Assert.Contains(MachinePrinter.Print(copyless, directives), Page);
    }

    private static Machine Example(string name) => SstText.MachineOf(Repository.Example(name));

    private static string RowOf(string name)
    {
        var machine = Example(name);
        var twoWay = Conversions.ToTwoWay(machine, Limits.Default, CancellationToken.None);
        var copyless = Conversions.ToCopyless(machine, Limits.Default, CancellationToken.None);
        return $"| `{name}` | {Cell(MachineSize.Of(machine))} | {Cells(twoWay)} | {Cells(copyless)} |";
    }

    private static string Cells<TMachine>(Conversion<TMachine> conversion)
        where TMachine : Machine =>
        $"{(conversion.Steps is [.., var last] ? Cell(last.Built) : "–")} | {Cell(MachineSize.Of(conversion.Machine))}";

    private static string Cell(MachineSize size) => size.Registers is null ? $"{size.States}" : $"{size.States} / {size.Registers}";
}
