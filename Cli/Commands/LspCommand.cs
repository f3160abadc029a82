using System.CommandLine;
using TransducerGen.Cli.LanguageServer;

namespace TransducerGen.Cli.Commands;

internal sealed class LspCommand : Command
{
    public LspCommand(DefinitionLoader loader, Terminal terminal)
        : base("lsp", "Serve an editor with the Language Server Protocol, over standard input and output.")
    {
        // Some editors pass it to every server.
        Add(new Option<bool>("--stdio") { Hidden = true });

        // The protocol asks for status 1 when the editor leaves without a shutdown.
        SetAction(async (parsed, _) =>
            (int)(await Server.RunAsync(terminal.Input, terminal.Output, loader.LimitsOf(parsed)) ? ExitStatus.Done : ExitStatus.Refused));
    }
}
