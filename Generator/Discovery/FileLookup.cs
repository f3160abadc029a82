using TransducerGen.Core;
using TransducerGen.Generator.Diagnostics;

namespace TransducerGen.Generator.Discovery;

/// <summary>Finds the file that <c>[Sst(File = ...)]</c> names. Only the project's additional files count.</summary>
public sealed class FileLookup(IEnumerable<FilePath> paths, string projectFolder)
{
    private const int MaxListed = 5;

    private readonly List<FilePath> _binaryFiles = [.. paths.Where(path => path.IsBinary)];

    /// <summary>Each text file once, under the first path by which it is listed, in an order that does not depend on the list's.</summary>
    public IReadOnlyList<FilePath> Files { get; } =
    [
        .. paths.Where(path => !path.IsBinary)
            .GroupBy(path => path.Full, (_, same) => same.First())
            .OrderBy(path => path.Full, StringComparer.Ordinal),
    ];

    /// <summary>The files that match by the first rule that any matches.</summary>
    public IReadOnlyList<FilePath> Find(FileReference reference) => FindAmong(Files, reference);

    /// <returns>Null if the reference names exactly one file.</returns>
    public Fault? FaultOf(FileReference reference) => Find(reference) switch
    {
        [_] => null,
        [] when FindAmong(_binaryFiles, reference) is [var binary, ..] =>
            new(FindingKind.File, reference.Place, $"'{binary}' is a binary file. A definition is text, saved as UTF-8."),
        [] => new(FindingKind.File, reference.Place,
            $"'{reference.Path}' is not among the project's .sst files. {HowToMendMissing(reference.Path)}"),
        var several =>
            new(FindingKind.File, reference.Place, $"'{reference.Path}' could be any of {List(several)}. Give more of its path."),
    };

    private static string List(IReadOnlyList<FilePath> files) =>
        string.Join(", ", files.Take(MaxListed).Select(file => $"'{file}'"))
        + (files.Count > MaxListed ? FormattableString.Invariant($" and {files.Count - MaxListed} more") : "");

    private List<FilePath> FindAmong(IReadOnlyList<FilePath> files, FileReference reference)
    {
        var beside = Paths.Combine(Paths.Combine(projectFolder, reference.Place.Path + "/.."), reference.Path);
        var fromProject = Paths.Combine(projectFolder, reference.Path);
        var relative = Paths.Normalize(reference.Path);
        var ending = "/" + relative.TrimStart('/');
        Func<FilePath, StringComparison, bool>[] rules =
        [
            (file, comparison) => file.Full.Equals(beside, comparison),
            (file, comparison) => file.Full.Equals(fromProject, comparison) || relative.Equals(file.InProject, comparison),
            (file, comparison) => file.Full.EndsWith(ending, comparison) || ("/" + file.InProject).EndsWith(ending, comparison),
        ];

        // Case is ignored as a last resort on every system, so that what builds on Windows builds on Linux.
        var attempts =
            from comparison in new[] { StringComparison.Ordinal, StringComparison.OrdinalIgnoreCase }
            from rule in rules
            select files.Where(file => ending.Length > 1 && rule(file, comparison)).ToList();
        return attempts.FirstOrDefault(found => found.Count > 0) ?? [];
    }

    private string HowToMendMissing(string path)
    {
        const string HowToAdd = "A file must end in .sst, and be in the project's folder or listed as an AdditionalFiles item.";
        var name = Paths.NameOf(path);
        return Files.Count == 0
            ? HowToAdd
            : $"The nearest are {List([.. Files.OrderBy(file => EditDistance.Between(Paths.NameOf(file.Full), name))])}. {HowToAdd}";
    }
}
