using TransducerGen.Compiler;
using TransducerGen.Compiler.Planning;
using TransducerGen.Compiler.Tuning;
using TransducerGen.Core;
using TransducerGen.Core.Definitions;
using TransducerGen.Core.Definitions.Checks;
using TransducerGen.Core.Machines;
using TransducerGen.Core.Syntax;

namespace TransducerGen.Generator.Tests.Harness;

/// <summary>A definition and the way to generate it.</summary>
internal sealed record Job(CheckedDefinition Checked, Backend Backend = Backend.Auto, PlannerSettings Settings = null!)
{
    /// <summary>Settings that between them send a small machine down every path of the planner.</summary>
    public static IReadOnlyList<PlannerSettings> AllSettings { get; } =
        [PlannerSettings.Default, new() { Optimize = false }, new() { MaxArms = 0 }, new() { MaxMethodWeight = 30 }];

    public Definition Definition => Checked.Definition!;

    public Machine Machine => Definition.MachineWithin(Limits.Default, default);

    public static Job Of(string text) => Of(new SstSource(text));

    public static Job Of(Machine machine) => Of(MachinePrinter.Print(machine));

    public static Job Of(DefinitionSource source)
    {
        var result = DefinitionChecker.Check(source, Limits.Default, default);
        Assert.False(result.HasErrors, $"{string.Join("\n", result.Findings)}\nin\n{source.Text}");
        return new(result);
    }

    public string Generate(string name = "Sample") =>
        TransducerCompiler.Generate(
            new("", [$"public static partial class {name}"], name + "_0"), Checked, Backend, Limits.Default, default, Settings);

    public override string ToString() => $"{Backend} with {Settings ?? PlannerSettings.Default} for\n{Checked.Source}";
}
