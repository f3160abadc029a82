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

        SetAction(parsed =>
        {
            // The protocol asks for status 1 when the editor leaves without a shutdown.
            var isShutDown = Server.RunAsync(terminal.Input, terminal.Output, loader.LimitsOf(parsed)).GetAwaiter().GetResult();
            return (int)(isShutDown ? ExitStatus.Done : ExitStatus.Refused);
        });
    }
}
