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
        var stages = definition.SingleStages.ToList();
        return string.Join("\nthen\n", stages.Select((stage, index) =>
        {
            // The source's tests and the construction's promise go along, so that checking the result checks the conversion.
            var machine = new DefinitionProver(limits, CancellationToken.None).WithoutCalls(stage);
            string[] allowances = stage.AllowsPeriodic || stage.Kind == DefinitionKind.Rewrite || !stage.IsPlain ? ["allow periodic"] : [];
            string[] lines = [.. allowances, .. index == 0 ? definition.Tests.Select(Spell) : []];
            var prefix = stages.Count == 1 ? "set" : $"stage{index + 1}set";
            return form switch
            {
                MachineForm.OneBounded =>
                    Print(Conversions.ToOneBounded(machine, limits, default), ["require bounded 1", .. lines], prefix),
                MachineForm.Copyless => Print(Conversions.ToCopyless(machine, limits, default), ["require copyless", .. lines], prefix),
                _ => Print(Conversions.ToTwoWay(machine, limits, default), lines, prefix),
            };
        }));
    }

    private static string Spell(TestCase test) =>
        $"test {SourceSpelling.OfString(test.Input)} => {(test.Expected is null ? "reject" : SourceSpelling.OfString(test.Expected))}";

    private static string Print<TMachine>(Conversion<TMachine> conversion, string[] directives, string setPrefix)
        where TMachine : Machine =>
        MachinePrinter.Print(conversion.Machine, [.. conversion.Steps.Select(step => $"// {step}"), .. directives], setPrefix);
}
