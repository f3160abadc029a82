using System.CommandLine;
using TransducerGen.Compiler.Views;
using TransducerGen.Core;
using TransducerGen.Core.Definitions;
using TransducerGen.Core.Machines;
using TransducerGen.Core.Syntax;
using TransducerGen.Core.Unicode;

namespace TransducerGen.Cli.Commands;

internal sealed class TraceCommand : DefinitionCommand
{
    // A longer rule is cut, and a longer cell pushes its own row to the right instead of widening the column.
    private const int WidestColumn = 60;

    // In units of the budget: about the characters that a row takes.
    private const int WorkPerRow = 200;

    private readonly Terminal _terminal;
    private readonly Argument<string> _text = new("TEXT") { Description = "The input, taken as it is, with no escapes." };

    public TraceCommand(DefinitionLoader loader, Terminal terminal)
        : base("trace", "Print each step of a run: position, state, rule, registers and output.", loader)
    {
        _terminal = terminal;
        Add(_text);
    }

    protected override bool RunsDespiteFailedChecks => true;

    protected override ExitStatus Execute(DefinitionFile file, Definition definition, ParseResult parsed)
    {
        var text = parsed.GetRequiredValue(_text);
        var budget = new Budget("Tracing the run", file.Limits, CancellationToken.None);
        foreach (var stage in ShownStage.AllOf(definition, file.Limits))
        {
            var remark = stage.Machine is null ? ", which has no one-pass machine within the limits" : "";
            _terminal.Print(definition.Stages.IsEmpty ? "" : $"{stage.Title}{remark}\n");
            if (stage.Machine is not null)
            {
                PrintSteps(file.Imported(stage.File), stage, stage.Machine, text, budget);
            }

            var result = DefinitionInterpreter.Run(stage.Definition, text, budget);
            _terminal.Print(result switch
            {
                { Output: { } output } => $"accepted: {SourceSpelling.OfString(output)}\n",
                { Reason: { } reason } => $"rejected at position {result.RejectedAt}: {DiagnosticText.WithoutControls(reason)}\n",
                { Looped: true } => "rejected: the run has come back to an earlier position and state, and would never end\n",
                _ => $"rejected at position {result.RejectedAt}\n",
            });
            if ((text = result.Output) is null)
            {
                return ExitStatus.Refused;
            }
        }

        return ExitStatus.Done;
    }

    private static string SymbolAt(string input, int position) =>
        position < 0 ? "begin" : position == input.Length ? "end" : SourceSpelling.OfCharacter(CodePoints.At(input, position));

    private static string RuleAt(DefinitionFile file, ShownStage stage, TextRange rule)
    {
        if (stage.IsImplied(rule))
        {
            return "(implied)";
        }

        var lines = file.Checked.Source.Text.Substring(rule.Start, Math.Min(rule.Length, 4 * WidestColumn)).Split('\r', '\n');
        var joined = string.Join(' ', lines.Select(line => line.Trim()).Where(line => line.Length > 0));
        var text = DiagnosticText.WithoutControls($"line {file.StartOf(rule).Line}: {joined}");
        return Shortening.To(WidestColumn, text.Replace('\t', ' '));
    }

    private void PrintSteps(DefinitionFile file, ShownStage stage, Machine machine, string input, Budget budget)
    {
        var names = new RuleSpelling(machine);
        List<string[]> rows = [["position", "symbol", "state", "rule", "registers", "output"]];
        Interpreter.Run(machine, input, budget, step =>
        {
            budget.Spend(WorkPerRow * (1 + step.Registers.Count));
            rows.Add(
            [
                $"{step.Position}",
                SymbolAt(input, step.Position),
                names.StateNames[step.State],
                step.Rule is { } rule ? RuleAt(file, stage, rule) : "(rejects)",
                string.Join(" ", step.Registers.Select((value, index) =>
                    $"{names.Registers[index].Name}={SourceSpelling.OfString(value)}")),
                step.Emitted.Length == 0 ? "" : SourceSpelling.OfString(step.Emitted),
            ]);
        });

        PrintTable(names.Registers.IsEmpty ? rows.ConvertAll<string[]>(row => [.. row[..^2], row[^1]]) : rows);
    }

    private void PrintTable(List<string[]> rows)
    {
        var widths = rows[0].Select((_, column) => Math.Min(WidestColumn, rows.Max(row => row[column].Length))).ToList();
        foreach (var row in rows)
        {
            _terminal.Print(string.Join("  ", row.Select((cell, column) => cell.PadRight(widths[column]))).TrimEnd() + "\n");
        }
    }
}
