using System.CommandLine;
using TransducerGen.Core;
using TransducerGen.Core.Definitions;

namespace TransducerGen.Cli.Commands;

/// <summary>A command that does something with one definition, after printing its diagnostics.</summary>
internal abstract class DefinitionCommand : Command
{
    private readonly Argument<string> _file = new("FILE") { Description = "The .sst definition." };

    protected DefinitionCommand(string name, string description, DefinitionLoader loader)
        : base(name, description)
    {
        Add(_file);
        SetAction(parsed => (int)LoadAndExecute(loader, parsed));
    }

    /// <summary>Whether the command helps to find out why a check fails, and so runs on any machine that can be read.</summary>
    protected virtual bool RunsDespiteFailedChecks => false;

    protected abstract ExitStatus Execute(DefinitionFile file, Definition definition, ParseResult parsed);

    /// <summary>For a command that remembers definitions which have passed their checks. Null if it does not know this one.</summary>
    protected virtual ExitStatus? ExecuteIfKnown(DefinitionInput input, ParseResult parsed) => null;

    private ExitStatus LoadAndExecute(DefinitionLoader loader, ParseResult parsed)
    {
        var input = DefinitionInput.Read(parsed.GetRequiredValue(_file), loader.LimitsOf(parsed));
        if (input.Fault is null && ExecuteIfKnown(input, parsed) is { } known)
        {
            return known;
        }

        var file = loader.Load(input);
        if (file.Checked.Definition is not { } definition || (file.Checked.HasErrors && !RunsDespiteFailedChecks))
        {
            return file.Status;
        }

        try
        {
            return Execute(file, definition, parsed) is not ExitStatus.Done and var status ? status : file.Status;
        }
        catch (LimitExceededException exception)
        {
            loader.Report(file, new(FindingKind.Limit, definition.Origin, exception.Message));
            return ExitStatus.Refused;
        }
    }
}
