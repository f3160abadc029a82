using TransducerGen.Core.Definitions;

namespace TransducerGen.Playground;

/// <summary>The files that a definition can import in a browser, found by their names alone.</summary>
internal sealed class KnownFiles : IFileSource
{
    private readonly Dictionary<string, string> _texts = [];

    public void Add(string name, string text) => _texts[name] = text;

    public (ImportedFile? File, string? Fault) Find(string written, bool isTable, string besidePath)
    {
        var name = written[(written.LastIndexOfAny(['/', '\\']) + 1)..];
        return _texts.TryGetValue(name, out var text)
            ? (new(name, text), null)
            : (null, $"The playground can import only the files of its examples. Write this {(isTable ? "table" : "function")} in braces.");
    }
}
