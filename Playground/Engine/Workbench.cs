using TransducerGen.Compiler;
using TransducerGen.Compiler.Emit;
using TransducerGen.Compiler.Planning;
using TransducerGen.Compiler.Views;
using TransducerGen.Core;
using TransducerGen.Core.Definitions;
using TransducerGen.Core.Definitions.Checks;
using TransducerGen.Core.Machines;

namespace TransducerGen.Playground;

/// <summary>One definition, checked once, and all that the page can ask about it. A limit that is passed becomes a note.</summary>
internal sealed class Workbench
{
    public const int LongestOutput = 1_000_000;

    /// <summary>Of a list. Like the other sizes, it keeps the page from having more to draw than it can at once.</summary>
    public const int MostRows = 200;

    private const int LongestRow = 2_000;
    private const string HasErrors = "Mend the errors in the definition to see this.";

    private static readonly HostType Host = new("", ["static partial class Example"], "Example");

    private readonly Limits _limits;
    private readonly CheckedDefinition _checked;
    private readonly Dictionary<MachineForm, TextAnswer> _texts = [];
    private readonly Dictionary<MachineForm, ReadResult> _converted = [];

    public Workbench(string text, IFileSource files, Limits? limits = null)
    {
        _limits = limits ?? Limits.Default;
        var source = Imports.Gather(new(text), "Example.sst", files, _limits, CancellationToken.None);
        _checked = DefinitionChecker.Check(source, _limits, CancellationToken.None);
    }

    public string Text => _checked.Source.Text;

    public CheckAnswer Check() => new(
        FactSheet.Verdict(_checked),
        [.. _checked.Findings.OrderByDescending(finding => finding.Severity).Take(MostRows).Select(ProblemOf)],
        _checked.Definition is { Tests: [var first, ..] } ? first.Input : "");

    public NamedValue[] Facts()
    {
        var report = MachineReport.Of(_checked, _limits, CancellationToken.None);
        var facts = FactSheet.Of(_checked, report).Take(MostRows);
        return [.. facts.Select(fact => new NamedValue(fact.Name, Shortening.To(LongestRow, fact.Value)))];
    }

    /// <summary>Runs any definition that can be read, since the output helps to find out why a check fails.</summary>
    public RunAnswer Run(string input) =>
        _checked.Definition is { } definition ? OrNote(() => Run(definition, input), note => new(null, note)) : new(null, HasErrors);

    public TextAnswer Generate() =>
        TextOf(() => TransducerCompiler.Generate(Host, _checked, Backend.Auto, _limits, CancellationToken.None));

    public TextAnswer Convert(MachineForm form) => _texts.TryGetValue(form, out var known)
        ? known
        : _texts[form] = TextOf(() => ConvertedText.Of(_checked.Definition!, form, _limits));

    /// <param name="form">Null for the machine as written. For another, rules are placed in the text of <see cref="Convert"/>.</param>
    public StepsAnswer Steps(MachineForm? form, int stage, string input)
    {
        var (definition, fault) = form is { } other ? Converted(other) : (_checked.Definition, HasErrors);
        return definition is null ? Without(fault!) : OrNote(() => Stepper.Run(definition, stage, input, _limits), Without);

        static StepsAnswer Without(string note) => new([], 0) { Notes = [note] };
    }

    private static Problem ProblemOf(Finding finding) => new(
        finding.Id,
        finding.Severity.ToString().ToLowerInvariant(),
        Shortening.To(LongestRow, finding.File is null ? finding.Message : $"In {finding.File}: {finding.Message}"),
        finding.File is null ? new(finding.Range.Start, finding.Range.End) : null,
        finding.Replacement);

    private static T OrNote<T>(Func<T> answer, Func<string, T> withNote)
    {
        try
        {
            return answer();
        }
        catch (LimitExceededException exception)
        {
            return withNote(exception.Message);
        }
    }

    private RunAnswer Run(Definition definition, string input)
    {
        var result = RunOnce(definition);
        if (result.Output is { } output)
        {
            var note = output.Length > LongestOutput ? $"Only the start of {output.Length:N0} characters is shown." : null;
            return new(Shortening.To(LongestOutput, output), note);
        }

        // The position that a later stage gives is in the text that it read.
        var isInInput = definition.Stages.IsEmpty || RunOnce(definition.SingleStages.First()).Output is null;
        return new(null, Endings.Of(result), isInInput ? result.RejectedAt : null);

        RunResult RunOnce(Definition part) =>
            DefinitionInterpreter.Run(part, input, new("Running the definition", _limits, CancellationToken.None));
    }

    private TextAnswer TextOf(Func<string> write) =>
        _checked.HasErrors ? new(null, HasErrors) : OrNote<TextAnswer>(() => new(write()), note => new(null, note));

    // Read back from its text, so that each rule has a place there.
    private (Definition? Definition, string? Fault) Converted(MachineForm form)
    {
        if (Convert(form) is not { Text: { } text })
        {
            return (null, Convert(form).Note);
        }

        if (!_converted.TryGetValue(form, out var read))
        {
            _converted[form] = read = DefinitionReader.Read(new SstSource(text), _limits, CancellationToken.None);
        }

        return (read.Definition, read.Findings.FirstOrDefault(finding => finding.Severity == Severity.Error)?.Message);
    }
}
