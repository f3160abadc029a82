using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;

namespace TransducerGen.Generator.Discovery;

/// <summary>Where an additional file is.</summary>
/// <param name="Given">As the compiler has it, for diagnostics.</param>
/// <param name="Full">Normalized, so that it is the same for a file that is listed twice.</param>
/// <param name="InProject">
/// Where the project shows it: its link, or its path from the project's folder. Null for an outside file with no link.
/// </param>
/// <param name="IsBinary">Whether it is some other program's file, which is never read.</param>
public sealed record FilePath(string Given, string Full, string? InProject, bool IsBinary)
{
    public static FilePath Of(AdditionalText file, AnalyzerConfigOptionsProvider options)
    {
        var folder = BuildSettings.Read(options).ProjectFolder;
        var full = Paths.Combine(folder, file.Path);
        var isDefinition = SstFile.HasExtension(file.Path);
        var linked = options.GetOptions(file).TryGetValue("build_metadata.AdditionalFiles.Link", out var link)
            && (isDefinition ? SstFile.HasExtension(link) : link.Length > 0);
        var relative = linked ? Paths.Normalize(link!) : Paths.Within(folder, full);
        return new(file.Path, full, relative, isDefinition && BinaryFiles.Include(file));
    }

    public override string ToString() => InProject ?? Full;
}
