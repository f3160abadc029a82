using System.Text.RegularExpressions;
using TransducerGen.Compiler.Planning;
using TransducerGen.Core.Constructions;
using TransducerGen.Core.Definitions;
using TransducerGen.Core.Syntax;

namespace TransducerGen.Compiler.Emit;

/// <summary>The prose of a generated file: what was built, what was proven, and from which definition.</summary>
internal static class Descriptions
{
    private const int MaxDefinitionLines = 200;

    public static IEnumerable<string> Header(Backend backend, TransducerPlan plan) =>
    [
        $"Back end: {backend}.",
        .. Describe(plan.Strategy),
    ];

    public static string Facts(CheckedDefinition definition)
    {
        var facts = definition.Facts;
        string?[] proven =
        [
            facts.Bound is { } bound ? $"{bound}-bounded" : definition.Definition?.Kind == DefinitionKind.TwoWay ? "two-way" : "bounded",
            facts.Copyless switch { true => "copyless", false => "not copyless", null => null },
            facts.Aperiodic switch { true => "aperiodic", false => "not aperiodic", null => null },
            facts.Total switch { true => "total (it accepts every input)", false => "not total (it rejects some inputs)", null => null },
        ];
        string?[] open = [facts.Aperiodic is null ? "aperiodicity" : null, facts.Total is null ? "totality" : null];
        var undecided = string.Join(" and ", open.OfType<string>());
        var claims = string.Join("; ", facts.Proved.Select(claim => $"<c>{CSharpText.Xml(Excerpt.Of(claim))}</c>"));
        return $"Proven at build time: the machine is {string.Join(", ", proven.OfType<string>())}."
            + (claims == "" ? "" : $" For every accepted, well-formed input: {claims}.")
            + (undecided == "" ? "" : $" Not decided: {undecided}.");
    }

    public static void WriteDefinition(CodeWriter code, DefinitionSource source)
    {
        var lines = source is ReplaceSource rule
            ? [$"pattern:     {rule.Pattern}", $"replacement: {Replacement(rule)}", $"options:     {(RegexOptions)rule.Options}"]
            : source.Text.Trim().Split(["\r\n", "\n", "\r"], StringSplitOptions.None);
        code.Line("/// <summary>The machine for this definition.</summary>");
        code.Line("/// <remarks><code>");
        foreach (var line in lines.Take(MaxDefinitionLines).Concat(lines.Length > MaxDefinitionLines ? ["..."] : []))
        {
            code.Line($"/// {CSharpText.Xml(Excerpt.Of(line))}".TrimEnd());
        }

        code.Line("/// </code></remarks>");

        static string Replacement(ReplaceSource rule) => rule.HasEvaluator ? "from an evaluator" : rule.Replacement;
    }

    private static IEnumerable<string> Describe(Strategy strategy) => strategy switch
    {
        ChainPlan chain => chain.Stages.SelectMany(Describe).Prepend("Runs as stages, which pass their text on through buffers."),
        MarkingPlan marking => Describe(marking.Machine.Strategy).Append("It marks its calls, and a second pass makes them."),
        MachinePlan machine => Describe(machine),
        _ => Describe((RulePlan)strategy),
    };

    private static IEnumerable<string> Describe(StagePlan stage) => stage.Function is { } function
        ? [$"Stage {stage.First} is the function {CSharpText.Comment(Excerpt.Of(function.Name))}."]
        : Describe(stage.Plan.Strategy).Select(line => "  " + line)
            .Prepend(stage.First == stage.Last ? $"Stage {stage.First}:" : $"Stages {stage.First} to {stage.Last}, fused by composition:");

    private static IEnumerable<string> Describe(MachinePlan plan) => ReferenceEquals(plan.ForSpans, plan.ForStreams)
        ? Describe("Runs as", plan.ForSpans)
        : [.. Describe("Spans and strings run as", plan.ForSpans), .. Describe("Streams run as", plan.ForStreams)];

    private static IEnumerable<string> Describe(RulePlan plan) => RuleDescriptions.Header(plan).Concat(
        plan.ForStreams is { } form ? Describe("Lookbehind has no bound, so streams run as", form)
        : plan.HoldsWholeStream ? ["Lookbehind has no bound and no plain one-pass machine fits the limits, so a stream is held whole."]
        : []);

    private static IEnumerable<string> Describe(string subject, Form form) =>
    [
        $"{subject} a {(form.Run.IsOnePass ? "one-pass" : "two-way")} machine of {MachineSize.Of(form.Run.Machine)}, "
            + $"{(form.Code is null ? "from tables" : "in specialized code")}, "
            + $"{(form.Run.RopeOperations.Any() ? "with pooled" : "with no")} scratch space.",
        .. form.Constructions.IsEmpty ? ["  No construction was needed."] : form.Constructions.Select(step => $"  {step}."),
    ];
}
