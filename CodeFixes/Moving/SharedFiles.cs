using Microsoft.CodeAnalysis;

namespace TransducerGen.CodeFixes.Moving;

/// <summary>A file as one project, or one target of a project, compiles it.</summary>
internal sealed record FileView(SyntaxTree Tree, NameIndex Names)
{
    public SemanticModel Model => Names.ModelOf(Tree);
}

/// <summary>The files of the projects that a fix touches. A change to one must suit every project and target that compiles it.</summary>
internal sealed class SharedFiles(CancellationToken cancellation)
{
    private readonly Dictionary<SyntaxTree, SharedFile> _fileOf = [];
    private readonly Dictionary<DocumentId, SharedFile> _files = [];

    /// <summary>Null for a generated file.</summary>
    public SharedFile? this[SyntaxTree tree] => _fileOf.TryGetValue(tree, out var file) ? file : null;

    /// <summary>The same document for all that are one file.</summary>
    public static DocumentId KeyOf(Document document) => document.GetLinkedDocumentIds().Add(document.Id).OrderBy(id => id.Id).First();

    public static async Task<SharedFiles> OfAsync(Solution solution, IEnumerable<Project> projects, CancellationToken cancellation)
    {
        var files = new SharedFiles(cancellation);
        HashSet<ProjectId> sharing =
        [
            .. from project in projects
               from document in project.Documents
               from id in document.GetLinkedDocumentIds().Add(document.Id)
               select id.ProjectId,
        ];
        foreach (var project in solution.Projects.Where(project => sharing.Contains(project.Id)))
        {
            await files.AddAsync(project).ConfigureAwait(false);
        }

        return files;
    }

    public Solution ApplyTo(Solution solution)
    {
        foreach (var file in _files.Where(file => !file.Value.Edits.IsEmpty))
        {
            var documents = solution.GetDocument(file.Key)!.GetLinkedDocumentIds().Add(file.Key);
            solution = solution.WithDocumentText(documents, file.Value.Edits.Result);
        }

        return solution;
    }

    private async Task AddAsync(Project project)
    {
        var names = new NameIndex((await project.GetCompilationAsync(cancellation).ConfigureAwait(false))!, cancellation);
        foreach (var document in project.Documents)
        {
            var tree = (await document.GetSyntaxTreeAsync(cancellation).ConfigureAwait(false))!;
            var key = KeyOf(document);
            if (!_files.TryGetValue(key, out var file))
            {
                List<FileView> views = [];
                var roots = views.Select(view => view.Tree.GetRoot(cancellation));
                _files[key] = file = new(views, new(roots, await document.GetTextAsync(cancellation).ConfigureAwait(false)));
            }

            file.Views.Add(new(tree, names));
            _fileOf[tree] = file;
        }
    }
}

internal sealed record SharedFile(List<FileView> Views, FileEdits Edits);
