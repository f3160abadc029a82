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
        var machine = definition.MachineWithin(file.Limits, CancellationToken.None);
        _terminal.Print(parsed.GetValue(_to) switch
        {
            Form.OneBounded => Print(Conversions.ToOneBounded(machine, file.Limits, CancellationToken.None), definition, "require bounded 1"),
            Form.Copyless => Print(Conversions.ToCopyless(machine, file.Limits, CancellationToken.None), definition, "require copyless"),
            _ => Print(Conversions.ToTwoWay(machine, file.Limits, CancellationToken.None), definition),
        });
        return ExitStatus.Done;
    }

    // The source's tests and the construction's promise go along, so that checking the result checks the conversion.
    private static string Print<TMachine>(Conversion<TMachine> conversion, Definition source, params string[] promises)
        where TMachine : Machine
    {
        string[] allowances = source.AllowsPeriodic || source.Kind == DefinitionKind.Rewrite ? ["allow periodic"] : [];
        var tests = source.Tests.Select(test =>
            $"test {SourceSpelling.OfString(test.Input)} => {(test.Expected is null ? "reject" : SourceSpelling.OfString(test.Expected))}");
        return MachinePrinter.Print(conversion.Machine, [.. conversion.Steps.Select(step => $"// {step}"), .. promises, .. allowances, .. tests]);
    }
}
