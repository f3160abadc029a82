using TransducerGen.Core.Definitions;

namespace TransducerGen.Cli.Commands;

/// <summary>One line of <c>check --json</c>.</summary>
internal static class CheckJson
{
    public static string Of(DefinitionFile file, MachineReport report) => JsonLine.Of(
        new
        {
            File = file.Path,
            Kind = report.Kind is { } kind ? Choice.NameOf(kind) : null,
            report.States,
            report.Copyless,
            report.Bound,
            report.Aperiodic,
            report.AperiodicityIndex,
            report.MonoidSize,
            report.SubstitutionIndex,
            report.SubstitutionMonoidSize,
            report.Witness,
            Proved = file.Checked.Definition is { Claims.IsEmpty: false } ? file.Checked.Facts.Proved.ToArray() : null,
            Diagnostics =
                from finding in file.Checked.Findings
                let start = file.StartOf(finding.Range)
                select new { finding.Id, Severity = Choice.NameOf(finding.Severity), start.Line, start.Column, finding.Message },
        });
}
