using System.Globalization;

namespace TransducerGen.Core.Definitions;

/// <summary>
/// How large a definition may be. These limits grow in proportion when <see cref="Limits.MaxStates"/> is raised,
/// so that a constructed machine can be read back, and do not shrink when it is lowered.
/// </summary>
internal sealed class DefinitionLimits(Limits limits)
{
    public Limits Work { get; } = limits with { MaxStates = Math.Max(limits.MaxStates, Limits.Default.MaxStates) };

    public long Characters => Work.MaxStates * 400L;

    public long States => Work.MaxStates;

    public long Registers => Work.MaxStates / 10;

    public long Digits => Work.MaxStates / 10;

    public static Finding Passed(TextRange range, string subject, long limit, string unit) => new(
        FindingKind.Limit,
        range,
        $"{subject} passes the limit of {limit.ToString("N0", CultureInfo.InvariantCulture)} {unit}. "
        + "Make it smaller, or raise the MSBuild property TransducerGenMaxStates, with which this limit grows.");
}
