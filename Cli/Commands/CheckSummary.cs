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

        var isStreaming = definition.Kind != DefinitionKind.TwoWay;
        var registers = report.Registers is { } count ? $", {Count(count, "register")}" : "";
        yield return ("kind", Choice.NameOf(definition.Kind));
        yield return ("size", report.States is { } states ? Count(states, "state") + registers : "no one-pass machine within the limits");
        if (isStreaming)
        {
            yield return ("copyless", Answer(report.Copyless));
            yield return ("bounded", report.Bound is { } bound ? $"yes, {bound}-bounded" : Answer(result.Facts.Bounded));
            if (result.Facts.Bounded != true)
            {
                yield break;
            }
        }

        yield return ("total", Answer(result.Facts.Total));
        yield return ("aperiodic", report.Witness is { } witness ? $"no: it counts repeats of {SourceSpelling.OfString(witness)}" : Answer(report.Aperiodic));
        yield return (isStreaming ? "flow monoid" : "behaviour monoid", Monoid(report.MonoidSize, report.AperiodicityIndex));
        if (isStreaming)
        {
            yield return ("substitution monoid", Monoid(report.SubstitutionMonoidSize, report.SubstitutionIndex));
        }

        var failed = result.Findings.Count(finding => finding.Kind == FindingKind.TestFails);
        yield return ("tests", definition.Tests.IsEmpty ? "none" : $"{definition.Tests.Count} written, {failed} failed");
        foreach (var claim in result.Facts.Proved.AsEnumerable())
        {
            yield return ("proved", claim.ReplaceLineEndings(" "));
        }
    }

    private static string Answer(bool? fact) => fact switch { true => "yes", false => "no", null => "undecided within the limits" };

    private static string Monoid(int? size, int? index) =>
        size is null ? "too large to list within the limits" : Count(size.Value, "element") + (index is null ? "" : $", index {index}");

    private static string Count(int count, string noun) => $"{count:N0} {noun}{(count == 1 ? "" : "s")}";
}
