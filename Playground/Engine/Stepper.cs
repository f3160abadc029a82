using TransducerGen.Compiler.Views;
using TransducerGen.Core;
using TransducerGen.Core.Definitions;
using TransducerGen.Core.Machines;
using TransducerGen.Core.Syntax;
using TransducerGen.Core.Unicode;

namespace TransducerGen.Playground;

/// <summary>Records a run of one stage. All that it returns is of bounded size, so that the page can always show it at once.</summary>
internal static class Stepper
{
    public const int MostSteps = 2_000;

    private const int MostValues = 40_000;
    private const int LongestValue = 200;
    private const int LongestEmitted = 2_000;
    private const int MostDiagramLines = 600;

    /// <param name="index">Of the stage. Any past the last stands for the last.</param>
    /// <exception cref="LimitExceededException">The only stage has no machine within the limits, or a run is too long.</exception>
    public static StepsAnswer Run(Definition definition, int index, string input, Limits limits)
    {
        var stages = ShownStage.AllOf(definition, limits);
        index = Math.Clamp(index, 0, stages.Count - 1);
        var answer = new StepsAnswer([.. stages.Select(stage => Shortening.To(LongestValue, stage.Title))], index);
        if (stages[index] is not { Machine: { } machine } shown)
        {
            return answer with { Notes = ["These rules have no one-pass machine within the limits, so there are no steps to show."] };
        }

        answer = answer with { Diagram = DiagramOf(machine) };
        answer = answer with { Notes = [.. NotesOn(shown, isDrawn: answer.Diagram is not null)] };
        var budget = new Budget("Tracing the run", limits, CancellationToken.None);
        foreach (var earlier in stages.Take(index))
        {
            if (DefinitionInterpreter.Run(earlier.Definition, input, budget).Output is not { } output)
            {
                return answer with { Notes = [$"No text gets this far, since {earlier.Title} rejects it.", .. answer.Notes] };
            }

            input = output;
        }

        return WithRun(answer, shown, input, budget);
    }

    private static string? DiagramOf(Machine machine) =>
        machine.StateCount <= MostDiagramLines && Diagram.Of(machine) is var diagram
        && diagram.Nodes.Count + diagram.Edges.Sum(edge => edge.Lines.Count) <= MostDiagramLines
            ? DotFormat.Write(diagram)
            : null;

    private static IEnumerable<string> NotesOn(ShownStage stage, bool isDrawn)
    {
        if (stage.Definition.Rules is not null)
        {
            yield return "Rules are shown as their one-pass machine."
                + (stage.Definition.IsPlain ? "" : " It writes Name‹text› for a call, which is made afterwards.");
        }

        if (!isDrawn)
        {
            yield return "The machine is too large to draw.";
        }
    }

    private static StepsAnswer WithRun(StepsAnswer answer, ShownStage stage, string input, Budget budget)
    {
        var names = new RuleSpelling(stage.Machine!);
        var (steps, isWhole) = Record(stage.Machine!, input, Math.Clamp(MostValues / (1 + names.Registers.Count), 1, MostSteps), budget);

        // The head moves by one cell at most, so it cannot get past these.
        var (tape, cellAt) = TapeOf(input, MostSteps + 1);
        var frames = steps.Select((step, index) => FrameOf(step, index == 0 ? null : steps[index - 1])).ToList();
        if (!isWhole)
        {
            return answer with { Tape = tape, Frames = frames, Ending = $"Only the first {steps.Count - 1:N0} steps are shown." };
        }

        // The stage itself gives the verdict, since a call can reject what its machine accepts.
        var result = DefinitionInterpreter.Run(stage.Definition, input, budget);
        if (steps[^1].Rule is not null && !result.Looped)
        {
            var verdict = result.Output is null ? "reject" : "accept";
            frames.Add(FrameOf(steps[^1], steps[^1]) with { Node = verdict, State = verdict, Rule = null });
        }

        return answer with { Tape = tape, Frames = frames, Ending = Endings.Of(result) };

        Frame FrameOf(RunStep next, RunStep? last) => new(
            cellAt[next.Position],
            Diagram.IdOf(next.State),
            Shortening.To(LongestValue, names.StateNames[next.State]),
            next.Rule is { } rule && stage.File is null && !stage.IsImplied(rule) ? new(rule.Start, rule.End) : null,
            [.. names.Registers.Select((register, index) => ValueOf(register, last?.Registers[index] ?? ""))],
            last?.Emitted ?? "");
    }

    private static NamedValue ValueOf(Register register, string text) =>
        new(Shortening.To(LongestValue, register.Name), SourceSpelling.OfString(text));

    private static (List<RunStep> Steps, bool IsWhole) Record(Machine machine, string input, int most, Budget budget)
    {
        var steps = new List<RunStep>();
        try
        {
            Interpreter.Run(machine, input, budget, step =>
                steps.Add(steps.Count <= most ? Cut(step) : throw new OperationCanceledException()));
            return (steps, true);
        }
        catch (Exception exception) when (exception is OperationCanceledException or LimitExceededException && steps.Count > 0)
        {
            return (steps, false);
        }

        static RunStep Cut(RunStep step) => step with
        {
            Registers = [.. step.Registers.Select(value => Shortening.To(LongestValue, value))],
            Emitted = Shortening.To(LongestEmitted, step.Emitted),
        };
    }

    private static (List<string> Tape, Dictionary<int, int> CellAt) TapeOf(string input, int mostCharacters)
    {
        var (tape, cellAt, position) = (new List<string> { "begin" }, new Dictionary<int, int> { [-1] = 0 }, 0);
        foreach (var character in CodePoints.Of(input).Take(mostCharacters))
        {
            cellAt[position] = tape.Count;
            tape.Add(SourceSpelling.OfCharacter(character)[1..^1]);
            position += CodePoints.Utf16Length(character);
        }

        cellAt[position] = tape.Count;
        tape.Add(position == input.Length ? "end" : "...");
        return (tape, cellAt);
    }
}
