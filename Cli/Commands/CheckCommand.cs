using System.CommandLine;
using TransducerGen.Core.Definitions;

namespace TransducerGen.Cli.Commands;

internal sealed class CheckCommand : Command
{
    private readonly Argument<string[]> _files =
        new("FILE") { Description = "One or more .sst definitions.", Arity = ArgumentArity.OneOrMore };
    private readonly Option<bool> _json = new("--json") { Description = "Print one JSON object a line, one for each file." };

    public CheckCommand(DefinitionLoader loader, Terminal terminal)
        : base("check", "Make every check that the build makes, and print each machine's properties.")
    {
        Add(_files);
        Add(_json);
        Validators.Add(result =>
        {
            // The list of files would otherwise swallow a misspelt option.
            var paths = result.GetResult(_files)?.Tokens.Select(token => token.Value) ?? [];
            if (paths.FirstOrDefault(path => path.StartsWith('-') && !File.Exists(path)) is { } unknown)
            {
                result.AddError($"Unrecognized option '{unknown}'.");
            }
        });
        SetAction(parsed => (int)parsed.GetRequiredValue(_files).Max(path =>
        {
            var file = loader.Load(path, parsed);
            var report = MachineReport.Of(file.Checked, file.Limits, CancellationToken.None);
            terminal.Print(parsed.GetValue(_json) ? CheckJson.Of(file, report) : CheckSummary.Of(file, report));
            return file.Status;
        }));
    }
}
