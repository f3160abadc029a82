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
            Stages = report.Stages.IsEmpty ? null : report.Stages.Select(StageOf),
            Diagnostics =
                from finding in file.Checked.Findings
                let holder = file.Imported(finding.File)
                let start = holder.StartOf(finding.Range)
                let severity = Choice.NameOf(finding.Severity)
                select new { finding.Id, severity, File = holder.Path, start.Line, start.Column, finding.Message },
        });

    private static object StageOf(MachineReport stage) => new
    {
        Kind = Choice.NameOf(stage.Kind!.Value),
        stage.States,
        stage.Copyless,
        stage.Bound,
        stage.Aperiodic,
        stage.Witness,
    };
}
