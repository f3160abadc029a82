using System.CommandLine;
using TransducerGen.Compiler.Views;
using TransducerGen.Core.Definitions;

namespace TransducerGen.Cli.Commands;

internal sealed class GraphCommand : DefinitionCommand
{
    private readonly Terminal _terminal;

    private readonly Option<Func<Diagram, string>> _format = Choice.Option<Func<Diagram, string>>(
        "--format",
        "The diagram's language: Graphviz's dot (the default) or Mermaid.",
        ("dot", DotFormat.Write), ("mermaid", MermaidFormat.Write));

    public GraphCommand(DefinitionLoader loader, Terminal terminal)
        : base("graph", "Print the state diagram, with each rule's guard and statements.", loader)
    {
        _terminal = terminal;
        Add(_format);
    }

    protected override bool RunsDespiteFailedChecks => true;

    protected override ExitStatus Execute(DefinitionFile file, Definition definition, ParseResult parsed)
    {
        var write = parsed.GetValue(_format) ?? DotFormat.Write;
        _terminal.Print(write(Diagram.Of(ShownStage.AllOf(definition, file.Limits))));
        return ExitStatus.Done;
    }
}
