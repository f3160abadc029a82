using TransducerGen.Core;
using TransducerGen.Core.Definitions;
using TransducerGen.Core.Machines;

namespace TransducerGen.TestSupport;

/// <summary>Reads definitions under the default limits.</summary>
public static class SstText
{
    public static ReadResult Read(string text) => DefinitionReader.Read(new SstSource(text), Limits.Default, CancellationToken.None);

    /// <summary>A definition with what it imports, from files that are given by their names.</summary>
    public static SstSource WithFiles(string text, params (string Name, string Text)[] files) =>
        Imports.Gather(new(text), "", new NamedFiles(files), Limits.Default, CancellationToken.None);

    /// <summary>One of <c>examples/recipes</c>, with its tables.</summary>
    public static SstSource Recipe(string name) => WithFiles(
        Repository.Example($"recipes/{name}"),
        [.. Directory.GetFiles(Repository.PathOf("examples/recipes"), "*.tsv")
            .Select(path => (Path.GetFileName(path), File.ReadAllText(path)))]);

    /// <summary>The machine of a definition that must have no error.</summary>
    public static Machine MachineOf(string text)
    {
        var result = Read(text);
        return result.Definition?.MachineWithin(Limits.Default, CancellationToken.None)
            ?? throw new InvalidOperationException($"{string.Join("\n", result.Findings)}\nin\n{text}");
    }

    private sealed class NamedFiles((string Name, string Text)[] files) : IFileSource
    {
        public (ImportedFile? File, string? Fault) Find(string written, bool isTable, string besidePath) =>
            Array.Find(files, file => file.Name == written).Text is { } text
                ? (new(written, text), null)
                : (null, $"'{written}' is missing.");
    }
}
