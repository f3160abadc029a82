using System.Diagnostics.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;

namespace TransducerGen.Analyzers.Tests.Harness;

internal sealed class TestOptions(IReadOnlyDictionary<string, string> properties) : AnalyzerConfigOptionsProvider
{
    public override AnalyzerConfigOptions GlobalOptions { get; } =
        new Values(key => properties.FirstOrDefault(pair => key == "build_property." + pair.Key).Value);

    public override AnalyzerConfigOptions GetOptions(SyntaxTree tree) => new Values(_ => null);

    public override AnalyzerConfigOptions GetOptions(AdditionalText textFile) =>
        new Values(key => key == "build_metadata.AdditionalFiles.Link" ? ((TestFile)textFile).Link : null);

    private sealed class Values(Func<string, string?> valueOf) : AnalyzerConfigOptions
    {
        public override bool TryGetValue(string key, [NotNullWhen(true)] out string? value) => (value = valueOf(key)) is not null;
    }
}
