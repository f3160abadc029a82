using TransducerGen.Core;
using TransducerGen.Core.Definitions;
using TransducerGen.Core.Definitions.Checks;

namespace TransducerGen.Cli;

/// <summary>A definition and the files that it imports, read but not checked. It is all that the checks and the code depend on.</summary>
/// <param name="Path">As the user wrote it.</param>
/// <param name="Fault">Why it could not be read; the source is then empty.</param>
internal sealed record DefinitionInput(string Path, SstSource Source, Limits Limits, string? Fault = null)
{
    public static DefinitionInput Read(string path, Limits limits)
    {
        try
        {
            var files = new DiskFiles(limits);
            return new(path, Imports.Gather(new(files.Read(path)), path, files, limits, CancellationToken.None), limits);
        }
        catch (IOException exception)
        {
            return new(path, new(""), limits, exception.Message);
        }
    }

    public DefinitionFile Check()
    {
        var result = Fault is null
            ? DefinitionChecker.Check(Source, Limits, CancellationToken.None)
            : new(Source, null, new(), [new(FindingKind.File, default, Fault)]);
        return new(Path, result, Limits);
    }
}
