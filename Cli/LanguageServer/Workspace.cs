using System.Collections.Concurrent;
using TransducerGen.Core;
using TransducerGen.Core.Definitions;

namespace TransducerGen.Cli.LanguageServer;

/// <summary>The files as the editor has them: what is open, saved or not, and else the disk. Paths are full.</summary>
internal sealed class Workspace(IReadOnlyList<string> roots, Limits limits) : IFileSource
{
    public static readonly StringComparer PathComparer =
        OperatingSystem.IsWindows() ? StringComparer.OrdinalIgnoreCase : StringComparer.Ordinal;

    private readonly ConcurrentDictionary<string, (string Uri, string Text)> _open = new(PathComparer);

    public Limits Limits => limits;

    /// <summary>Null for a document that is no file, such as one that has never been saved.</summary>
    public static string? PathOf(string uri)
    {
        if (!Uri.TryCreate(uri, UriKind.Absolute, out var parsed) || !parsed.IsFile)
        {
            return null;
        }

        // VS Code escapes the colon of a drive, which then keeps its slash.
        return OperatingSystem.IsWindows() && parsed.LocalPath is ['/', _, ':', ..] path ? path[1..].Replace('/', '\\') : parsed.LocalPath;
    }

    /// <summary>As the editor spells it, if the file is open.</summary>
    public string UriOf(string path) => _open.TryGetValue(path, out var open)
        ? open.Uri
        : new UriBuilder(Uri.UriSchemeFile, "") { Path = path.Replace("%", "%25") }.Uri.AbsoluteUri;

    /// <param name="text">Null when the editor has closed it.</param>
    public void Set(string uri, string? text)
    {
        if (PathOf(uri) is not { } path)
        {
            return;
        }

        if (text is null)
        {
            _open.TryRemove(path, out _);
        }
        else
        {
            _open[path] = (uri, text);
        }
    }

    public (ImportedFile? File, string? Fault) Find(string written, bool isTable, string besidePath)
    {
        try
        {
            var path = Files.Open("read", written, () => Locate(written, besidePath));
            return (new(path, _open.TryGetValue(path, out var open) ? open.Text : new DiskFiles(limits).Read(path)), null);
        }
        catch (IOException exception)
        {
            return (null, exception.Message);
        }
    }

    /// <summary>Where a <c>from</c> is looked for, in order: beside its file, in its project's folder, and in the editor's.</summary>
    /// <param name="besidePath">Empty for a document that is no file.</param>
    public IEnumerable<string> FoldersFor(string besidePath)
    {
        var beside = Path.GetDirectoryName(besidePath);
        var project = beside;
        while (project is not null && !HasProject(project))
        {
            project = Path.GetDirectoryName(project);
        }

        return new[] { beside, project }.OfType<string>().Concat(roots).DefaultIfEmpty(Environment.CurrentDirectory).Distinct();
    }

    private static bool HasProject(string folder) =>
        Directory.Exists(folder) && Directory.EnumerateFiles(folder, "*.csproj", new EnumerationOptions()).Any();

    private string Locate(string written, string besidePath)
    {
        var paths = FoldersFor(besidePath).Select(folder => Path.GetFullPath(written.Replace('\\', '/'), folder)).ToList();
        return paths.Find(path => _open.ContainsKey(path) || File.Exists(path)) ?? paths[0];
    }
}
