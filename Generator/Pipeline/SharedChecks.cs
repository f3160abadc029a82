using TransducerGen.Core;
using TransducerGen.Core.Definitions;
using TransducerGen.Core.Definitions.Checks;

namespace TransducerGen.Generator.Pipeline;

/// <summary>Checks a definition once for the generator and the analyzers, which the compiler loads side by side.</summary>
public static class SharedChecks
{
    private const long CapacityInBytes = 64 << 20;

    private static readonly RecentResults<(DefinitionSource, Limits), CheckedDefinition> Results =
        new(CapacityInBytes, (_, result) => BytesOf(result));

    public static CheckedDefinition Check(DefinitionSource source, Limits limits, CancellationToken cancellation) =>
        Results.Get((source, limits), () => DefinitionChecker.Check(source, limits, cancellation));

    // A rough measure: the text, and a rule for each state and class of characters or a node for each character of a pattern.
    private static long BytesOf(CheckedDefinition result) => 16_384 + (4L * result.Source.Text.Length)
        + (result.Definition?.Machine is { } machine ? 128L * machine.StateCount * machine.Alphabet.Count : 32L * result.Source.Text.Length)
        + ((result.Source as SstSource)?.Files.Sum(file => 16L * file.Text.Length) ?? 0);
}
