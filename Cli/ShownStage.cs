using TransducerGen.Core;
using TransducerGen.Core.Definitions;
using TransducerGen.Core.Functions;
using TransducerGen.Core.Machines;

namespace TransducerGen.Cli;

/// <summary>One stage as <c>graph</c> and <c>trace</c> show it.</summary>
/// <param name="File">The one in which it is written.</param>
/// <param name="Machine">With its calls spelt out. Null for rules that have none within the limits.</param>
internal sealed record ShownStage(string Title, DefinitionFile File, Definition Definition, Machine? Machine)
{
    /// <exception cref="LimitExceededException">The only stage has no machine within the limits.</exception>
    public static List<ShownStage> AllOf(DefinitionFile file, Definition whole)
    {
        return [.. Flatten(whole, null).Select((stage, index) => new ShownStage(
            $"stage {index + 1}{(stage.Function is null ? "" : $" ({stage.Function.Name})")}",
            file.Imported(stage.Function?.File),
            stage.Definition,
            whole.Stages.IsEmpty || stage.Definition.TryMachineWithin(file.Limits, default) is not null ? Revealed(stage.Definition, file.Limits) : null))];

        static IEnumerable<Stage> Flatten(Definition definition, Function? function) => definition.Stages.IsEmpty
            ? [new(definition, function)]
            : definition.Stages.SelectMany(stage => Flatten(stage.Definition, stage.Function ?? function));
    }

    private static Machine Revealed(Definition stage, Limits limits)
    {
        var machine = stage.Calls?.Written ?? stage.MachineWithin(limits, default);
        return stage.Rules is null || stage.MarksWithin(limits, default) is not { } marks
            ? machine
            : machine.Split([], new("Naming the calls", limits, default), (word, _) => Revealed(word, marks));
    }

    private static Word Revealed(Word word, CallMarks marks) =>
        Word.Of(word.Items.Select(item => item is LiteralItem literal ? new LiteralItem(marks.Reveal(literal.Text)) : item));
}
