using System.Globalization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using TransducerGen.Core;
using TransducerGen.Generator.Diagnostics;

namespace TransducerGen.Generator.Discovery;

/// <summary>The MSBuild properties that <c>build/TransducerGen.targets</c> hands to the compiler. Each may be absent.</summary>
/// <param name="ProjectFolder">Normalized; empty if unknown.</param>
/// <param name="AnalyzersRun">Whether the analyzers are known to run.</param>
public sealed record BuildSettings(
    string ProjectFolder, string RootNamespace, Limits Limits, bool AnalyzersRun, EquatableArray<Fault> Faults)
{
    /// <summary>Whether the projects that reference this one will lack the runtime.</summary>
    public bool HidesRuntime { get; private init; }

    /// <summary>Adds what the targets pass as a compiler feature, because it must not count as a changed input.</summary>
    public BuildSettings With(ParseOptions options) =>
        options.Features.ContainsKey("TransducerGenAnalyzersSkipped") ? this with { AnalyzersRun = false } : this;

    public static BuildSettings Read(AnalyzerConfigOptionsProvider options)
    {
        List<Fault> faults = [];
        var limits = new Limits(
            Limit("TransducerGenMaxStates", Limits.Default.MaxStates),
            Limit("TransducerGenMaxMonoidSize", Limits.Default.MaxMonoidSize));
        var folder = Property("_TransducerGenProjectDir")?.Replace("|hash|", "#").Replace("|semicolon|", ";")
            ?? Property("ProjectDir")
            ?? "";
        return new(
            Paths.Normalize(folder), Property("RootNamespace") ?? "", limits, Property("_TransducerGenAnalyzersRun") == "true", [.. faults])
        {
            HidesRuntime = bool.TryParse(Property("_TransducerGenHidesRuntime"), out var hides) && hides,
        };

        string? Property(string name) =>
            options.GlobalOptions.TryGetValue("build_property." + name, out var value) && value.Length > 0 ? value : null;

        int Limit(string name, int usual)
        {
            if (Property(name) is not { } text)
            {
                return usual;
            }

            if (int.TryParse(text.Trim(), NumberStyles.None, CultureInfo.InvariantCulture, out var limit) && limit > 0)
            {
                return limit;
            }

            var message = FormattableString.Invariant(
                $"The MSBuild property {name} is '{text}'. Set it to a whole number from 1 to {int.MaxValue}, such as {usual}.");
            faults.Add(new(FindingKind.Host, null, message) { NeedsGenerator = true });
            return usual;
        }
    }
}
