namespace TransducerGen.TestSupport;

/// <summary>Files of this repository, found from the running test assembly.</summary>
public static class Repository
{
    public static string Root { get; } = FindRoot();

    /// <summary>The names of the bounded definitions in <c>examples/</c>.</summary>
    public static IEnumerable<string> ExampleNames =>
        Directory.GetFiles(PathOf("examples"), "*.sst").Select(path => Path.GetFileNameWithoutExtension(path))
            .Order(StringComparer.Ordinal);

    public static string PathOf(string relativePath) => Path.GetFullPath(Path.Combine(Root, relativePath));

    public static string Example(string name) => File.ReadAllText(PathOf($"examples/{name}.sst"));

    private static string FindRoot()
    {
        for (var folder = new DirectoryInfo(AppContext.BaseDirectory); folder is not null; folder = folder.Parent)
        {
            if (File.Exists(Path.Combine(folder.FullName, "TransducerGen.sln")))
            {
                return folder.FullName;
            }
        }

        throw new InvalidOperationException("The tests must run from inside the repository.");
    }
}
