using System.CommandLine;
using System.CommandLine.Help;

namespace TransducerGen.Cli.Commands;

/// <summary>Parses the command line, runs the command, and turns what can go wrong into a message and an exit status.</summary>
internal static class Tool
{
    private const string Name = ToolName.Text;
    private const int BrokenPipe = 32;

    public static ExitStatus Run(string[] args, Terminal terminal)
    {
        var loader = new DefinitionLoader(terminal);
        var root = new Command(Name, "Checks, compares, runs, traces, draws and converts .sst definitions.\n"
            + "Exit status: 0 done, 1 errors in the definition or input rejected, 2 wrong usage or unreadable file.")
        {
            new CheckCommand(loader, terminal),
            new CompareCommand(loader, terminal),
            new RunCommand(loader, terminal),
            new ConvertCommand(loader, terminal),
            new TraceCommand(loader, terminal),
            new GraphCommand(loader, terminal),
            new EmitCommand(loader, terminal),
            new LspCommand(loader, terminal),
            loader.MaxStates,
            loader.MaxMonoidSize,
            new HelpOption(),
            new VersionOption(),
        };

        // Without response files, the text to trace may start with '@'.
        var parsed = root.Parse(args, new() { ResponseFileTokenReplacer = null });
        if (parsed.Errors.Count > 0)
        {
            var command = parsed.CommandResult.Command == root ? Name : $"{Name} {parsed.CommandResult.Command.Name}";
            var faults = string.Join(" ", parsed.Errors.Select(error => error.Message));
            terminal.Error.WriteLine($"{Name}: error: {faults}\nFor the usage, run '{command} --help'.");
            return ExitStatus.Unusable;
        }

        try
        {
            using var help = new StringWriter();
            var status = parsed.Invoke(new() { Output = help, Error = terminal.Error, EnableDefaultExceptionHandler = false });
            if (help.ToString() is { Length: > 0 } text)
            {
                terminal.Print(text);
            }

            return (ExitStatus)status;
        }
        catch (IOException exception) when (exception.HResult == BrokenPipe)
        {
            // The reader, such as "head", has all that it wants.
            return ExitStatus.Done;
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException or InvalidDataException)
        {
            terminal.Error.WriteLine($"{Name}: error: {exception.Message}");
            return ExitStatus.Unusable;
        }
        catch (OutOfMemoryException)
        {
            terminal.Error.WriteLine($"{Name}: error: Out of memory. The definition holds more of this input at once than fits.");
            return ExitStatus.Unusable;
        }
    }
}
