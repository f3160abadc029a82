namespace TransducerGen.Generator.Discovery;

/// <summary>
/// Paths as text. <see cref="Path"/> will not do: it knows only one system's slash, consults the current folder,
/// and on .NET Framework throws for some characters.
/// </summary>
internal static class Paths
{
    /// <summary>With forward slashes, and without <c>.</c>, empty parts, or any <c>..</c> that can be undone.</summary>
    public static string Normalize(string path)
    {
        List<string> parts = [];
        foreach (var part in path.Split('/', '\\').Where(part => part is not ("" or ".")))
        {
            if (part == ".." && parts is [.., not ".."])
            {
                parts.RemoveAt(parts.Count - 1);
            }
            else
            {
                parts.Add(part);
            }
        }

        return (path is ['/' or '\\', ..] ? "/" : "") + string.Join("/", parts);
    }

    public static bool IsRooted(string path) => path is ['/' or '\\', ..] or [_, ':', '/' or '\\', ..];

    public static string Combine(string folder, string path) =>
        Normalize(IsRooted(path) || folder.Length == 0 ? path : folder + "/" + path);

    /// <summary>The rest of a normalized path after a normalized folder; null if it is not in that folder.</summary>
    public static string? Within(string folder, string path)
    {
        if (folder.Length == 0)
        {
            return IsRooted(path) || path.StartsWith("../", StringComparison.Ordinal) ? null : path;
        }

        var prefix = folder.TrimEnd('/') + "/";
        return path.StartsWith(prefix, StringComparison.Ordinal) ? path.Substring(prefix.Length) : null;
    }

    public static string NameOf(string path) => path.Substring(path.LastIndexOfAny(['/', '\\']) + 1);
}
