using TransducerGen.Core;
using TransducerGen.Core.Definitions;
using TransducerGen.Core.Machines;

namespace TransducerGen.TestSupport;

/// <summary>Reads definitions under the default limits.</summary>
public static class SstText
{
    public static ReadResult Read(string text) => DefinitionReader.Read(new SstSource(text), Limits.Default, CancellationToken.None);

    /// <summary>The machine of a definition that must have no error.</summary>
    public static Machine MachineOf(string text)
    {
        var result = Read(text);
        return result.Definition?.MachineWithin(Limits.Default, CancellationToken.None)
            ?? throw new InvalidOperationException($"{string.Join("\n", result.Findings)}\nin\n{text}");
    }
}
