using System.CommandLine;
using System.Globalization;
using TransducerGen.Core;
using TransducerGen.Core.Definitions;
using TransducerGen.Core.Definitions.Checks;

namespace TransducerGen.Cli;

/// <summary>Reads and checks a definition under the limits on the command line, and prints its diagnostics.</summary>
internal sealed class DefinitionLoader(Terminal terminal)
{
    public Option<int> MaxStates { get; } =
        LimitOption("--max-states", "The most states that a construction may make. The limits on work and on a definition's size grow with it.", Limits.Default.MaxStates);

    public Option<int> MaxMonoidSize { get; } =
        LimitOption("--max-monoid-size", "The most monoid elements to examine when deciding aperiodicity.", Limits.Default.MaxMonoidSize);

    public DefinitionFile Load(string path, ParseResult parsed)
    {
        var limits = new Limits(parsed.GetValue(MaxStates), parsed.GetValue(MaxMonoidSize));
        var file = new DefinitionFile(path, Check(path, limits), limits);
        foreach (var finding in file.Checked.Findings)
        {
            Report(file, finding);
        }

        return file;
    }

    public void Report(DefinitionFile file, Finding finding)
    {
        terminal.Error.Write(DiagnosticText.Of(file.Imported(finding.File), finding));
        if (finding.Kind is FindingKind.Limit or FindingKind.AperiodicityUndecided)
        {
            terminal.Error.WriteLine($"    With this tool, the limits are set by {MaxStates.Name} and {MaxMonoidSize.Name}.");
        }
    }

    private static CheckedDefinition Check(string path, Limits limits)
    {
        try
        {
            var files = new DiskFiles(limits);
            var source = Imports.Gather(new(files.Read(path)), path, files, limits, CancellationToken.None);
            return DefinitionChecker.Check(source, limits, CancellationToken.None);
        }
        catch (IOException exception)
        {
            return new(new SstSource(""), null, new(), [new(FindingKind.File, default, exception.Message)]);
        }
    }

    private static Option<int> LimitOption(string name, string description, int byDefault) => new(name)
    {
        Description = description,
        HelpName = "N",
        Recursive = true,
        DefaultValueFactory = _ => byDefault,
        CustomParser = result =>
        {
            if (!int.TryParse(result.Tokens[0].Value, NumberStyles.AllowThousands, CultureInfo.InvariantCulture, out var value) || value < 1)
            {
                result.AddError($"{name} needs a whole number from 1 to {int.MaxValue}, not '{result.Tokens[0].Value}'.");
            }

            return value;
        },
    };
}
