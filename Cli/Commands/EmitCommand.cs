using System.CommandLine;
using TransducerGen.Compiler;
using TransducerGen.Compiler.Planning;
using TransducerGen.Core.Definitions;
using TransducerGen.Generator.Discovery;

namespace TransducerGen.Cli.Commands;

internal sealed class EmitCommand : DefinitionCommand
{
    private readonly Terminal _terminal;

    private readonly Option<Backend> _backend = Choice.Option(
        "--backend",
        "The form to generate, as SstBackend in the attribute. The default is auto.",
        ("auto", Backend.Auto), ("twoway", Backend.TwoWay), ("copyless", Backend.Copyless));

    public EmitCommand(DefinitionLoader loader, Terminal terminal)
        : base("emit", "Print the C# that the build generates, as a class named after the file.", loader)
    {
        _terminal = terminal;
        Add(_backend);
    }

    protected override ExitStatus Execute(DefinitionFile file, Definition definition, ParseResult parsed)
    {
        var host = HostNames.ForFile(ToolName.Text, Path.GetFileNameWithoutExtension(file.Path));
        _terminal.Print(TransducerCompiler.Generate(host, file.Checked, parsed.GetValue(_backend), file.Limits, CancellationToken.None));
        return ExitStatus.Done;
    }
}
