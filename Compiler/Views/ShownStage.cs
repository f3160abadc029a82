using TransducerGen.Core;
using TransducerGen.Core.Definitions;
using TransducerGen.Core.Functions;
using TransducerGen.Core.Machines;
using TransducerGen.Core.Syntax;

namespace TransducerGen.Compiler.Views;

/// <summary>One stage as a diagram or a trace shows it.</summary>
/// <param name="File">The path of the imported file in which it is written; null for the definition's own text.</param>
/// <param name="Machine">With its calls spelt out. Null for rules that have none within the limits.</param>
public sealed record ShownStage(string Title, string? File, Definition Definition, Machine? Machine)
{
    /// <exception cref="LimitExceededException">The only stage has no machine within the limits.</exception>
    public static List<ShownStage> AllOf(Definition whole, Limits limits)
    {
        return [.. Flatten(whole, null).Select((stage, index) => new ShownStage(
            $"stage {index + 1}{(stage.Function is null ? "" : $" ({stage.Function.Name})")}",
            stage.Function?.File,
            stage.Definition,
            HasMachine(stage.Definition) ? Revealed(stage.Definition, limits) : null))];

        bool HasMachine(Definition stage) => whole.Stages.IsEmpty || stage.TryMachineWithin(limits, default) is not null;

        static IEnumerable<Stage> Flatten(Definition definition, Function? function) => definition.Stages.IsEmpty
            ? [new(definition, function)]
            : definition.Stages.SelectMany(stage => Flatten(stage.Definition, stage.Function ?? function));
    }

    /// <summary>Neither the move off begin nor the copying between matches is written down, so such a rule has no place.</summary>
    public bool IsImplied(TextRange rule) => rule.Length == 0 || (rule == Definition.Origin && Definition.Kind == DefinitionKind.TwoWay);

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
