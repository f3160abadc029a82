using TransducerGen.Core;
using TransducerGen.Core.Definitions;
using TransducerGen.Core.Syntax;

namespace TransducerGen.Cli.Commands;

/// <summary>What <c>check</c> prints for people.</summary>
internal static class CheckSummary
{
    public static string Of(DefinitionFile file, MachineReport report)
    {
        var findings = file.Checked.Findings;
        var (errors, warnings) = (findings.Count(finding => finding.Severity == Severity.Error), findings.Count(finding => finding.Severity == Severity.Warning));
        var verdict = (errors > 0 ? Count(errors, "error") : "ok") + (warnings > 0 ? $", {Count(warnings, "warning")}" : "");
        return $"{file.Path}: {verdict}\n" + string.Concat(Properties(file.Checked, report).Select(property => $"  {property.Name,-21}{property.Value}\n"));
    }

    private static IEnumerable<(string Name, string Value)> Properties(CheckedDefinition result, MachineReport report)
    {
        if (result.Definition is not { } definition)
        {
            yield break;
        }

        yield return ("kind", Choice.NameOf(definition.Kind));
        var own = definition.Kind == DefinitionKind.Chain
            ? [.. report.Stages.Select((stage, index) => ($"stage {index + 1}", Describe(stage))), ("total", Answer(result.Facts.Total))]
            : MachineProperties(result.Facts, report);
        foreach (var property in own)
        {
            yield return property;
        }

        if (result.Facts.Bounded != true)
        {
            yield break;
        }

        var tests = TestsIn(definition);
        var failed = result.Findings.Count(finding => finding is { Kind: FindingKind.TestFails, File: null });
        yield return ("tests", tests == 0 ? "none" : $"{tests} written, {failed} failed");
        foreach (var claim in result.Facts.Proved.AsEnumerable())
        {
            yield return ("proved", claim.ReplaceLineEndings(" "));
        }
    }

    private static IEnumerable<(string Name, string Value)> MachineProperties(MachineFacts facts, MachineReport report)
    {
        var isStreaming = report.Kind != DefinitionKind.TwoWay;
        yield return ("size", Size(report));
        if (isStreaming)
        {
            yield return ("copyless", Answer(report.Copyless));
            yield return ("bounded", report.Bound is { } bound ? $"yes, {bound}-bounded" : Answer(facts.Bounded));
            if (facts.Bounded != true)
            {
                yield break;
            }
        }

        yield return ("total", Answer(facts.Total));
        yield return ("aperiodic", report.Witness is { } witness ? $"no: it counts repeats of {SourceSpelling.OfString(witness)}" : Answer(report.Aperiodic));
        yield return (isStreaming ? "flow monoid" : "behaviour monoid", Monoid(report.MonoidSize, report.AperiodicityIndex));
        if (isStreaming)
        {
            yield return ("substitution monoid", Monoid(report.SubstitutionMonoidSize, report.SubstitutionIndex));
        }
    }

    private static int TestsIn(Definition definition) =>
        definition.Tests.Count + definition.Functions.Where(function => function.File is null).Sum(function => TestsIn(function.Definition));

    private static string Size(MachineReport report) => report.States is not { } states
        ? "no one-pass machine within the limits"
        : Count(states, "state") + (report.Registers is { } registers ? $", {Count(registers, "register")}" : "");

    private static string Describe(MachineReport stage)
    {
        string?[] facts =
        [
            Choice.NameOf(stage.Kind!.Value),
            Size(stage),
            stage.Copyless == true ? "copyless" : stage.Bound is { } bound ? $"{bound}-bounded" : null,
            stage.Aperiodic switch { true => "aperiodic", false => "not aperiodic", null => null },
        ];
        return string.Join(", ", facts.OfType<string>());
    }

    private static string Answer(bool? fact) => fact switch { true => "yes", false => "no", null => "undecided within the limits" };

    private static string Monoid(int? size, int? index) =>
        size is null ? "too large to list within the limits" : Count(size.Value, "element") + (index is null ? "" : $", index {index}");

    private static string Count(int count, string noun) => $"{count:N0} {noun}{(count == 1 ? "" : "s")}";
}
