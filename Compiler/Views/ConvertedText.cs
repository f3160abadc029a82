using TransducerGen.Core;
using TransducerGen.Core.Constructions;
using TransducerGen.Core.Definitions;
using TransducerGen.Core.Machines;
using TransducerGen.Core.Syntax;

namespace TransducerGen.Compiler.Views;

public enum MachineForm
{
    OneBounded,
    TwoWay,
    Copyless,
}

/// <summary>An equivalent machine of another form for each stage, as the text of a definition.</summary>
public static class ConvertedText
{
    /// <param name="definition">Has no errors.</param>
    /// <exception cref="LimitExceededException">A machine on the way is too large.</exception>
    public static string Of(Definition definition, MachineForm form, Limits limits)
    {
        var stages = definition.SingleStages.SelectMany(stage => StagesFor(stage, form, limits)).ToList();
        return string.Join("\nthen\n", stages.Select((stage, index) =>
        {
            // The source's tests and the construction's promise go along, so that checking the result checks the conversion.
            string[] promise = form == MachineForm.TwoWay ? [] : [form == MachineForm.Copyless ? "require copyless" : "require bounded 1"];
            string[] allowances = stage.MayCount ? ["allow periodic"] : [];
            var tests = index == 0 ? definition.Tests.Select(Spell) : [];
            var comments = stage.Notes.Select(note => $"// {note}");
            var setPrefix = stages.Count == 1 ? "set" : $"stage{index + 1}set";
            return MachinePrinter.Print(stage.Machine, [.. comments, .. promise, .. allowances, .. tests], setPrefix);
        }));
    }

    private static IEnumerable<PrintedStage> StagesFor(Definition stage, MachineForm form, Limits limits)
    {
        var source = new DefinitionProver(limits, CancellationToken.None).WithoutCalls(stage);
        var (machine, notes) = form switch
        {
            MachineForm.OneBounded => Parts(Conversions.ToOneBounded(source, limits, default)),
            MachineForm.Copyless => Parts(Conversions.ToCopyless(source, limits, default)),
            _ => Parts(Conversions.ToTwoWay(source, limits, default)),
        };

        var losesMessages = RejectionMessages.AreInCallsOf(stage);
        var hasOwnMessages = RejectionMessages.AreIn(stage);
        if (hasOwnMessages && stage.IsPlain && notes.Count == 0)
        {
            // It has the form already, and only reducing it would lose them.
            machine = source;
        }
        else if (hasOwnMessages && stage.Machine is StreamingMachine written)
        {
            var guard = RejectionMessages.GuardOf(written, isTwoWay: form == MachineForm.TwoWay);
            yield return new(guard, ["This stage only copies, and rejects with the messages of the source."], stage.AllowsPeriodic);
        }
        else if (stage.Rules?.Otherwise is { } otherwise && !stage.Callees.OfType<Function>().Any())
        {
            // Nothing else in such a stage can reject.
            machine = RejectionMessages.Saying(machine, otherwise.Message);
        }
        else
        {
            losesMessages |= hasOwnMessages;
        }

        notes.AddRange(losesMessages ? ["It rejects the same inputs as its source, but without the messages."] : []);
        yield return new(machine, notes, stage.AllowsPeriodic || stage.Kind == DefinitionKind.Rewrite || !stage.IsPlain);
    }

    private static (Machine Machine, List<string> Steps) Parts<TMachine>(Conversion<TMachine> conversion)
        where TMachine : Machine => (conversion.Machine, [.. conversion.Steps.Select(step => step.ToString())]);

    private static string Spell(TestCase test) =>
        $"test {SourceSpelling.OfString(test.Input)} => {(test.Expected is null ? "reject" : SourceSpelling.OfString(test.Expected))}";

    private sealed record PrintedStage(Machine Machine, List<string> Notes, bool MayCount);
}
