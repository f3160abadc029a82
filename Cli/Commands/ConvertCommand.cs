using System.CommandLine;
using TransducerGen.Compiler.Views;
using TransducerGen.Core.Definitions;

namespace TransducerGen.Cli.Commands;

internal sealed class ConvertCommand : DefinitionCommand
{
    private readonly Terminal _terminal;

    private readonly Option<MachineForm> _to = Choice.Option(
        "--to",
        "The form to build: a 1-bounded SST, a two-way transducer or a copyless SST.",
        ("one-bounded", MachineForm.OneBounded), ("twoway", MachineForm.TwoWay), ("copyless", MachineForm.Copyless));

    public ConvertCommand(DefinitionLoader loader, Terminal terminal)
        : base("convert", "Print an equivalent machine of another form, as a .sst definition.", loader)
    {
        _terminal = terminal;
        _to.Required = true;
        Add(_to);
    }

    protected override ExitStatus Execute(DefinitionFile file, Definition definition, ParseResult parsed)
    {
        _terminal.Print(ConvertedText.Of(definition, parsed.GetValue(_to), file.Limits));
        return ExitStatus.Done;
    }
}
