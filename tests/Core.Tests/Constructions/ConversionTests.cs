using System.Text.RegularExpressions;
using TransducerGen.Core.Constructions;
using TransducerGen.Core.Definitions;
using TransducerGen.Core.Definitions.Checks;
using TransducerGen.Core.Machines;
using TransducerGen.Core.Syntax;
using static TransducerGen.Core.Tests.Constructions.Samples;

namespace TransducerGen.Core.Tests.Constructions;

public class ConversionTests
{
    private const string Copies = "k-bounded SST to 1-bounded SST";
    private const string Walk = "1-bounded SST to 2DFT";
    private const string Forests = "2DFT to copyless SST";

    public static TheoryData<string> BoundedConformanceMachines =>
        [.. ConformanceMachine.All.Where(machine => machine.IsBounded).Select(machine => machine.Name)];

    [Theory]
    [MemberData(nameof(BoundedConformanceMachines))]
    public void A_conformance_machine_gives_its_results_in_every_form_and_once_printed(string name)
    {
        var known = ConformanceMachine.Named(name);
        var forms = FormsOf(SstText.MachineOf(known.Source));
        foreach (var machine in forms.SelectMany(form => new[] { form.Machine, Reread(form.Machine, form.Requirement) }))
        {
            Assert.Equal(known.Cases.Select(pair => pair.Output), known.Cases.Select(pair => Interpreter.Run(machine, pair.Input).Output));
        }
    }

    [Fact]
    public void Random_machines_keep_their_function_and_aperiodicity_through_the_whole_chain_and_the_printer()
    {
        var promises = new Promises();
        var sources = Random<Machine>(
            160, (random, shape) => random.Next(4) == 0 ? RandomMachines.TwoWay(random, shape) : RandomMachines.Bounded(random, shape));
        foreach (var (seed, source) in sources)
        {
            promises.Check(seed, source, [.. FormsOf(source).Select(form => Reread(form.Machine, form.Requirement))]);
        }

        promises.AssertCoverage(aperiodic: 80, periodic: 15);
    }

    [Theory]
    [InlineData("([0-9]{4})-([0-9]{2})-([0-9]{2})", "$3/$2/$1", "on 12024-05-067, not 2024-5-06 or 2024-05-0")]
    [InlineData(@"\*\*(.+?)\*\*", "<b>$1</b>", "a ***b** **c*d** **e\nf** **")]
    [InlineData(@"https?://\S+", "[$&]($&)", "hhttp://a.b/😀 https:// https://c")]
    [InlineData(@"\B(?=(?:\d{3})+(?!\d))", ",", "1 123 1234 1234567x")]
    public void Rewrite_rules_agree_with_Regex_in_every_form(string pattern, string replacement, string input)
    {
        var source = DefinitionReader.Read(new ReplaceSource(pattern, replacement, 0), Limits.Default, CancellationToken.None).Definition!
            .MachineWithin(Limits.Default, CancellationToken.None);
        Assert.All(
            FormsOf(source), form => Assert.Equal(Regex.Replace(input, pattern, replacement), Interpreter.Run(form.Machine, input).Output));
    }

    [Theory]
    [InlineData("Blocks", new string[0], new[] { Walk }, new string[0])]
    [InlineData("BlocksTwoWay", new[] { Forests }, new string[0], new[] { Forests })]
    [InlineData("Fork", new string[0], new[] { Walk }, new[] { Walk, Forests })]
    [InlineData("ForkAndJoin", new string[0], new[] { Copies, Walk }, new[] { Copies })]
    [InlineData("AutoLink", new[] { Copies }, new[] { Copies, Walk }, new[] { Copies })]
    public void Runs_only_the_constructions_that_are_needed(string example, string[] toOneBounded, string[] toTwoWay, string[] toCopyless)
    {
        var machine = SstText.MachineOf(Repository.Example(example));
        var conversion = Conversions.ToOneBounded(machine, Limits.Default, CancellationToken.None);
        Assert.Equal(toOneBounded, conversion.Steps.Select(step => step.Name));
        Assert.Equal(toTwoWay, Conversions.ToTwoWay(machine, Limits.Default, CancellationToken.None).Steps.Select(step => step.Name));
        Assert.Equal(toCopyless, Conversions.ToCopyless(machine, Limits.Default, CancellationToken.None).Steps.Select(step => step.Name));
    }

    [Theory]
    [InlineData("SwapName")]
    [InlineData("CsvColumns")]
    [InlineData("SnakeCase")]
    public void The_way_to_a_two_way_machine_and_back_is_reduced_to_the_size_of_the_source(string example)
    {
        var source = Sst(Repository.Example(example));
        var twoWay = Conversions.ToTwoWay(source, Limits.Default, CancellationToken.None).Machine;
        var copyless = Conversions.ToCopyless(twoWay, Limits.Default, CancellationToken.None).Machine;
        Assert.Equal(MachineSize.Of(source), MachineSize.Of(copyless));
    }

    [Fact]
    public void A_step_reads_as_one_line() => Assert.Equal(
        "1-bounded SST to 2DFT: from 1 state and 2 registers to 1,200 states, reduced to 1 state",
        new ConstructionStep(Walk, new(1, 2), new(1_200, null), new(1, null)).ToString());

    [Fact]
    public void Names_recall_the_definition()
    {
        var twoWay = Conversions.ToTwoWay(Sst(Repository.Example("Reverse")), Limits.Default, CancellationToken.None).Machine;
        Assert.Equal(["Main", "Main_RewindReversed", "Main_AfterReversed"], twoWay.States.Select(state => state.Name));
        var copyless = Conversions.ToCopyless(TwoWay(Repository.Example("BlocksTwoWay")), Limits.Default, CancellationToken.None).Machine;
        Assert.Equal(("Copy", "FromCount"), (Assert.Single(copyless.States).Name, Assert.Single(copyless.Registers).Name));
    }

    private static (Machine Machine, string Requirement)[] FormsOf(Machine source) =>
    [
        (Conversions.ToOneBounded(source, Limits.Default, CancellationToken.None).Machine, "require bounded 1"),
        (Conversions.ToTwoWay(source, Limits.Default, CancellationToken.None).Machine, ""),
        (Conversions.ToCopyless(source, Limits.Default, CancellationToken.None).Machine, "require copyless"),
    ];

    /// <summary>Prints a machine and reads it back. It must meet the requirement, and the printer must have had no name to mend.</summary>
    private static Machine Reread(Machine machine, string requirement)
    {
        var text = MachinePrinter.Print(machine, [requirement, "allow periodic"]);
        var result = DefinitionChecker.Check(new SstSource(text), new(MaxMonoidSize: 1), CancellationToken.None);
        Assert.False(result.HasErrors, $"{string.Join("\n", result.Findings)}\nin\n{text}");
        Assert.Equal(NamesOf(machine), NamesOf(result.Definition!.Machine!));
        return result.Definition.Machine!;
    }

    private static IEnumerable<string> NamesOf(Machine machine) => machine is StreamingMachine streaming
        ? streaming.States.Select(state => state.Name).Concat(streaming.Registers.Select(register => register.Name))
        : ((TwoWayMachine)machine).States.Select(state => state.Name);
}
