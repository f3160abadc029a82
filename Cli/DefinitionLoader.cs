using System.CommandLine;
using System.Globalization;
using TransducerGen.Core;

namespace TransducerGen.Cli;

/// <summary>Reads and checks a definition under the limits on the command line, and prints its diagnostics.</summary>
internal sealed class DefinitionLoader(Terminal terminal)
{
    public Option<int> MaxStates { get; } = LimitOption(
        "--max-states",
        "The most states that a construction may make. The limits on work and on a definition's size grow with it.",
        Limits.Default.MaxStates);

    public Option<int> MaxMonoidSize { get; } =
        LimitOption("--max-monoid-size", "The most monoid elements to examine when deciding aperiodicity.", Limits.Default.MaxMonoidSize);

    public Limits LimitsOf(ParseResult parsed) => new(parsed.GetValue(MaxStates), parsed.GetValue(MaxMonoidSize));

    public DefinitionFile Load(string path, ParseResult parsed) => Load(DefinitionInput.Read(path, LimitsOf(parsed)));

    public DefinitionFile Load(DefinitionInput input)
    {
        var file = input.Check();
        terminal.Error.Write(DiagnosticsOf(file));
        return file;
    }

    public string DiagnosticsOf(DefinitionFile file) => string.Concat(file.Checked.Findings.Select(finding => Describe(file, finding)));

    public void Report(DefinitionFile file, Finding finding) => terminal.Error.Write(Describe(file, finding));

    private string Describe(DefinitionFile file, Finding finding)
    {
        var text = DiagnosticText.Of(file.Imported(finding.File), finding);
        return finding.Kind is FindingKind.Limit or FindingKind.AperiodicityUndecided
            ? $"{text}    With this tool, the limits are set by {MaxStates.Name} and {MaxMonoidSize.Name}.\n"
            : text;
    }

    private static Option<int> LimitOption(string name, string description, int byDefault) => new(name)
    {
        Description = description,
        HelpName = "N",
        Recursive = true,
        DefaultValueFactory = _ => byDefault,
        CustomParser = result =>
        {
            var written = result.Tokens[0].Value;
            if (!int.TryParse(written, NumberStyles.AllowThousands, CultureInfo.InvariantCulture, out var value) || value < 1)
            {
                result.AddError($"{name} needs a whole number from 1 to {int.MaxValue}, not '{written}'.");
            }

            return value;
        },
    };
}
