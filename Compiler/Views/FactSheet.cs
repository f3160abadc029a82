using System.Text.RegularExpressions;
using TransducerGen.Core;
using TransducerGen.Core.Definitions;
using TransducerGen.Core.Syntax;

namespace TransducerGen.Compiler.Views;

/// <summary>What is known of a definition, in words for people. Each value is one line.</summary>
public static class FactSheet
{
    private static readonly Regex LineEnd = new(@"\r\n|[\r\n\f\u0085\u2028\u2029]");

    /// <summary>Such as "ok" or "2 errors, 1 warning".</summary>
    public static string Verdict(CheckedDefinition result)
    {
        var errors = result.Findings.Count(finding => finding.Severity == Severity.Error);
        var warnings = result.Findings.Count(finding => finding.Severity == Severity.Warning);
        return (errors > 0 ? Count(errors, "error") : "ok") + (warnings > 0 ? $", {Count(warnings, "warning")}" : "");
    }

    public static IEnumerable<(string Name, string Value)> Of(CheckedDefinition result, MachineReport report)
    {
        if (result.Definition is not { } definition)
        {
            yield break;
        }

        yield return ("kind", NameOf(definition.Kind));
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
            yield return ("proved", LineEnd.Replace(claim, " "));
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
        yield return report.Witness is { } witness
            ? ("aperiodic", $"no: it counts repeats of {SourceSpelling.OfString(witness)}")
            : ("aperiodic", Answer(report.Aperiodic));
        yield return (isStreaming ? "flow monoid" : "behaviour monoid", Monoid(report.MonoidSize, report.AperiodicityIndex));
        if (isStreaming)
        {
            yield return ("substitution monoid", Monoid(report.SubstitutionMonoidSize, report.SubstitutionIndex));
        }
    }

    private static int TestsIn(Definition definition) =>
        definition.Tests.Count
        + definition.Functions.Where(function => function.File is null).Sum(function => TestsIn(function.Definition));

    private static string Size(MachineReport report) => report.States is not { } states
        ? "no one-pass machine within the limits"
        : Count(states, "state") + (report.Registers is { } registers ? $", {Count(registers, "register")}" : "");

    private static string Describe(MachineReport stage)
    {
        string?[] facts =
        [
            NameOf(stage.Kind!.Value),
            Size(stage),
            stage.Copyless == true ? "copyless" : stage.Bound is { } bound ? $"{bound}-bounded" : null,
            stage.Aperiodic switch { true => "aperiodic", false => "not aperiodic", null => null },
        ];
        return string.Join(", ", facts.OfType<string>());
    }

    private static string NameOf(DefinitionKind kind) => kind.ToString().ToLowerInvariant();

    private static string Answer(bool? fact) => fact switch { true => "yes", false => "no", null => "undecided within the limits" };

    private static string Monoid(int? size, int? index) =>
        size is null ? "too large to list within the limits" : Count(size.Value, "element") + (index is null ? "" : $", index {index}");

    private static string Count(int count, string noun) => $"{count:N0} {noun}{(count == 1 ? "" : "s")}";
}
