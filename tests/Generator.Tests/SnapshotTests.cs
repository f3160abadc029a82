using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace TransducerGen.Generator.Tests;

/// <summary>Whole generated files, to be read when they change.</summary>
public class SnapshotTests
{
    [ModuleInitializer]
    internal static void Initialize()
    {
        VerifySourceGenerators.Initialize();
        DiffEngine.DiffRunner.Disabled = true;
    }

    [Theory]
    [InlineData("HtmlEscape", "Auto")]
    [InlineData("AutoLink", "Auto")]
    [InlineData("Blocks", "TwoWay")]
    [InlineData("Swap", "Copyless")]
    public Task Example(string name, string backend) =>
        VerifyHost(name, $"Sst({Quote(Repository.Example(name))}, Backend = SstBackend.{backend})");

    [Fact]
    public Task Rewrite_rule() => VerifyHost("Minutes", """SstReplace("([0-9]+)m", "$1 min")""");

    private static string Quote(string text) => SymbolDisplay.FormatLiteral(text, quote: true);

    private static SettingsTask VerifyHost(string name, string attribute)
    {
        var source = CSharpSyntaxTree.ParseText($"using TransducerGen; namespace Sample; [{attribute}] static partial class {name};");
        var driver = CSharpGeneratorDriver.Create(new TransducerGenerator())
            .RunGenerators(CSharpCompilation.Create("Sample", [source], TestCompiler.References));
        return Verify(driver).UseDirectory("Snapshots").UseFileName(name);
    }
}
