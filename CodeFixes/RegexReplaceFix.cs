using System.Composition;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.Text;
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
            var place = diagnostic.Location.SourceSpan;
            foreach (var move in await AgreedMoves.AtAsync(context.Document, [place], context.CancellationToken).ConfigureAwait(false))
            {
                var title = move.Move.Steps.Any(step => step.FollowsCulture) ? $"{Title} (IgnoreCase becomes invariant)" : Title;
                var solution = context.Document.Project.Solution;
                context.RegisterCodeFix(CodeAction.Create(title, ct => SolutionMover.ApplyAsync(solution, [move], ct), Title), diagnostic);
            }
        }
    }

    private sealed class AllAtOnce : FixAllProvider
    {
        public override Task<CodeAction?> GetFixAsync(FixAllContext fixAllContext) =>
            Task.FromResult<CodeAction?>(CodeAction.Create(Title, cancellation => FixAsync(fixAllContext, cancellation), Title));

        private static async Task<Solution> FixAsync(FixAllContext context, CancellationToken cancellation)
        {
            // A file that several projects or targets share is moved once.
            List<CheckedMove> moves = [];
            var suggestions = await SuggestionsAsync(context).ConfigureAwait(false);
            foreach (var inFile in suggestions.GroupBy(suggestion => SharedFiles.KeyOf(suggestion.Document)))
            {
                HashSet<TextSpan> places = [.. inFile.Select(suggestion => suggestion.Place)];
                moves.AddRange(await AgreedMoves.AtAsync(inFile.First().Document, places, cancellation).ConfigureAwait(false));
            }

            moves.RemoveAll(move => move.Move.NeedsConsent);
            return await SolutionMover.ApplyAsync(context.Solution, moves, cancellation).ConfigureAwait(false);
        }

        private static async Task<List<(Document Document, TextSpan Place)>> SuggestionsAsync(FixAllContext context)
        {
            List<(Document, TextSpan)> suggestions = [];
            foreach (var project in context.Scope == FixAllScope.Solution ? context.Solution.Projects : [context.Project])
            {
                var diagnostics = context.Scope == FixAllScope.Document
                    ? await context.GetDocumentDiagnosticsAsync(context.Document!).ConfigureAwait(false)
                    : await context.GetAllDiagnosticsAsync(project).ConfigureAwait(false);
                var files = diagnostics.Select(diagnostic => diagnostic.Location).GroupBy(location => location.GetLineSpan().Path);
                foreach (var inFile in files.OrderBy(file => file.Key, StringComparer.Ordinal))
                {
                    var document = project.GetDocument(inFile.First().SourceTree)
                        ?? project.Documents.FirstOrDefault(document => document.FilePath == inFile.Key);
                    if (document is not (null or SourceGeneratedDocument))
                    {
                        suggestions.AddRange(inFile.Select(location => (document, location.SourceSpan)));
                    }
                }
            }

            return suggestions;
        }
    }
}
