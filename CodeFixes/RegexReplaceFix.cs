using System.Composition;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.Text;
using TransducerGen.Analyzers.Moving;
using TransducerGen.CodeFixes.Moving;
using TransducerGen.Generator.Diagnostics;

namespace TransducerGen.CodeFixes;

/// <summary>Moves calls of <c>Regex.Replace</c> to transducers.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp)]
[Shared]
public sealed class RegexReplaceFix : CodeFixProvider
{
    private const string Title = "Use a transducer";

    public override ImmutableArray<string> FixableDiagnosticIds => ImmutableArray.Create(Descriptors.Movable.Id);

    // The batch fixer would give two hosts one name, and keep a field whose every use has gone.
    public override FixAllProvider GetFixAllProvider() => new AllAtOnce();

    public override async Task RegisterCodeFixesAsync(CodeFixContext context)
    {
        foreach (var diagnostic in context.Diagnostics)
        {
            foreach (var move in await MovesAtAsync(context.Document, [diagnostic.Location.SourceSpan], context.CancellationToken).ConfigureAwait(false))
            {
                var title = move.Move.Steps.Any(step => step.FollowsCulture) ? $"{Title} (IgnoreCase becomes invariant)" : Title;
                var solution = context.Document.Project.Solution;
                context.RegisterCodeFix(CodeAction.Create(title, ct => SolutionMover.ApplyAsync(solution, [move], ct), Title), diagnostic);
            }
        }
    }

    private static async Task<List<CheckedMove>> MovesAtAsync(Document document, HashSet<TextSpan> places, CancellationToken cancellation)
    {
        var model = (await document.GetSemanticModelAsync(cancellation).ConfigureAwait(false))!;
        return
        [
            .. MoveFinder.Find(model, document.Project.AnalyzerOptions.AnalyzerConfigOptionsProvider, cancellation)
                .Where(move => places.Contains(move.FirstRegex.Call.Span))
                .Select(move => CheckedMove.Of(document, model, move, cancellation))
                .OfType<CheckedMove>(),
        ];
    }

    private sealed class AllAtOnce : FixAllProvider
    {
        public override Task<CodeAction?> GetFixAsync(FixAllContext fixAllContext) =>
            Task.FromResult<CodeAction?>(CodeAction.Create(Title, cancellation => FixAsync(fixAllContext, cancellation), Title));

        private static async Task<Solution> FixAsync(FixAllContext context, CancellationToken cancellation)
        {
            List<CheckedMove> moves = [];

            // A file that several projects or targets share is moved once.
            HashSet<DocumentId> done = [];
            foreach (var project in context.Scope == FixAllScope.Solution ? context.Solution.Projects : [context.Project])
            {
                var diagnostics = context.Scope == FixAllScope.Document
                    ? await context.GetDocumentDiagnosticsAsync(context.Document!).ConfigureAwait(false)
                    : await context.GetAllDiagnosticsAsync(project).ConfigureAwait(false);
                foreach (var inFile in diagnostics.GroupBy(diagnostic => diagnostic.Location.GetLineSpan().Path).OrderBy(file => file.Key, StringComparer.Ordinal))
                {
                    var document = project.GetDocument(inFile.First().Location.SourceTree)
                        ?? project.Documents.FirstOrDefault(document => document.FilePath == inFile.Key);
                    if (document is not (null or SourceGeneratedDocument) && done.Add(document.Id))
                    {
                        done.UnionWith(document.GetLinkedDocumentIds());
                        var places = inFile.Select(diagnostic => diagnostic.Location.SourceSpan);
                        moves.AddRange(await MovesAtAsync(document, [.. places], cancellation).ConfigureAwait(false));
                    }
                }
            }

            moves.RemoveAll(move => move.Move.NeedsConsent);
            return await SolutionMover.ApplyAsync(context.Solution, moves, cancellation).ConfigureAwait(false);
        }
    }
}
