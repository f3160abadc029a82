using TransducerGen.Compiler.Views;
using TransducerGen.Core.Definitions;

namespace TransducerGen.Cli.Commands;

/// <summary>What <c>check</c> prints for people.</summary>
internal static class CheckSummary
{
    public static string Of(DefinitionFile file, MachineReport report) =>
        $"{file.Path}: {FactSheet.Verdict(file.Checked)}\n"
        + string.Concat(FactSheet.Of(file.Checked, report).Select(fact => $"  {fact.Name,-21}{fact.Value}\n"));
}
