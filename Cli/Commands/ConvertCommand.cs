using System.CommandLine;
using TransducerGen.Core.Constructions;
using TransducerGen.Core.Definitions;
using TransducerGen.Core.Machines;
using TransducerGen.Core.Syntax;

namespace TransducerGen.Cli.Commands;

internal sealed class ConvertCommand : DefinitionCommand
{
    private readonly Terminal _terminal;

    private readonly Option<Form> _to = Choice.Option(
        "--to",
        "The form to build: a 1-bounded SST, a two-way transducer or a copyless SST.",
        ("one-bounded", Form.OneBounded), ("twoway", Form.TwoWay), ("copyless", Form.Copyless));

    public ConvertCommand(DefinitionLoader loader, Terminal terminal)
        : base("convert", "Print an equivalent machine of another form, as a .sst definition.", loader)
    {
        _terminal = terminal;
        _to.Required = true;
        Add(_to);
    }

    private enum Form
    {
        OneBounded,
        TwoWay,
        Copyless,
    }

    protected override ExitStatus Execute(DefinitionFile file, Definition definition, ParseResult parsed)
    {
        var (form, limits) = (parsed.GetValue(_to), file.Limits);
        var stages = definition.SingleStages.ToList();
        _terminal.Print(string.Join("\nthen\n", stages.Select((stage, index) =>
        {
            // The source's tests and the construction's promise go along, so that checking the result checks the conversion.
            var machine = new DefinitionProver(limits, CancellationToken.None).WithoutCalls(stage);
            string[] allowances = stage.AllowsPeriodic || stage.Kind == DefinitionKind.Rewrite || !stage.IsPlain ? ["allow periodic"] : [];
            string[] directives = [.. allowances, .. index == 0 ? definition.Tests.Select(Spell) : []];
            var setPrefix = stages.Count == 1 ? "set" : $"stage{index + 1}set";
            return form switch
            {
                Form.OneBounded => Print(Conversions.ToOneBounded(machine, limits, default), ["require bounded 1", .. directives], setPrefix),
                Form.Copyless => Print(Conversions.ToCopyless(machine, limits, default), ["require copyless", .. directives], setPrefix),
                _ => Print(Conversions.ToTwoWay(machine, limits, default), directives, setPrefix),
            };
        })));
        return ExitStatus.Done;
    }

    private static string Spell(TestCase test) =>
        $"test {SourceSpelling.OfString(test.Input)} => {(test.Expected is null ? "reject" : SourceSpelling.OfString(test.Expected))}";

    private static string Print<TMachine>(Conversion<TMachine> conversion, string[] directives, string setPrefix)
        where TMachine : Machine =>
        MachinePrinter.Print(conversion.Machine, [.. conversion.Steps.Select(step => $"// {step}"), .. directives], setPrefix);
}
