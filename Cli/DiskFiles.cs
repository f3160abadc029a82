using System.Text;
using TransducerGen.Core;
using TransducerGen.Core.Definitions;

namespace TransducerGen.Cli;

/// <summary>Reads definitions and tables. An import is looked for beside its definition, and then from the current folder.</summary>
internal sealed class DiskFiles(Limits limits) : IFileSource
{
    // As the compiler reads it: by its byte-order mark, or else as UTF-8. A huge file given by mistake is not read to its end.
    public string Read(string path)
    {
        using var reader = new StreamReader(Files.OpenToRead(path));
        var (text, block) = (new StringBuilder(), new char[16 * 1024]);
        while (text.Length <= DefinitionReader.MostCharacters(limits) && reader.Read(block) is > 0 and var count)
        {
            text.Append(block, 0, count);
        }

        return text.ToString();
    }

    public (ImportedFile? File, string? Fault) Find(string written, bool isTable, string besidePath)
    {
        try
        {
            var relative = written.Replace('\\', '/');
            var beside = Path.Combine(Path.GetDirectoryName(besidePath) ?? "", relative);
            var path = File.Exists(beside) || !File.Exists(relative) ? beside : relative;
            var text = Read(path);
            return (new(Path.GetRelativePath(".", path), text), null);
        }
        catch (IOException exception)
        {
            return (null, DiagnosticText.WithoutControls(exception.Message));
        }
    }
}
