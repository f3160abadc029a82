using System.Composition;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.Text;
using TransducerGen.Core;
using TransducerGen.Core.Editing;
using TransducerGen.Core.Patterns;
using TransducerGen.Generator.Diagnostics;

namespace TransducerGen.CodeFixes;

/// <summary>Chooses what a pattern takes for one character: in its attribute, or after each pattern of a definition's text.</summary>
[ExportCodeFixProvider(
    LanguageNames.CSharp,
    DocumentKinds = [nameof(TextDocumentKind.Document), nameof(TextDocumentKind.AdditionalDocument)],
    DocumentExtensions = [".cs", ".sst"])]
[Shared]
public sealed class ReadingFix : CodeFixProvider
{
    public override ImmutableArray<string> FixableDiagnosticIds => ImmutableArray.Create(Finding.IdOf(FindingKind.ReadingUnchosen));

    public override FixAllProvider GetFixAllProvider() => WellKnownFixAllProviders.BatchFixer;

    public override Task RegisterCodeFixesAsync(CodeFixContext context)
    {
        foreach (var diagnostic in context.Diagnostics.Where(diagnostic => diagnostic.AdditionalLocations.Count > 0))
        {
            var isAttribute = Mend.TextOf(diagnostic, MendKind.ChooseReadingInAttribute) is not null;
            foreach (var repair in Repair.Readings)
            {
                var (title, option) = (repair.Title, repair.Text);
                var member = Enum.Parse(typeof(Reading), option, ignoreCase: true).ToString();
                var action = CodeAction.Create(
                    title,
                    cancellation =>
                        InsertAsync(context.TextDocument.Project, diagnostic, isAttribute ? member : null, option, cancellation),
                    title);
                context.RegisterCodeFix(action, diagnostic);
            }
        }

        return Task.CompletedTask;
    }

    /// <param name="member">Of <c>SstCharacters</c>; null to write the option instead.</param>
    private static async Task<Solution> InsertAsync(
        Project project, Diagnostic diagnostic, string? member, string option, CancellationToken ct)
    {
        var solution = project.Solution;
        var documents = project.Documents.Concat(project.AdditionalDocuments);

        // By path, because a location in an additional file has no syntax tree.
        var files = diagnostic.AdditionalLocations.GroupBy(location => location.GetLineSpan().Path, location => location.SourceSpan.End);
        foreach (var places in files)
        {
            if (documents.FirstOrDefault(document => (document.FilePath ?? document.Name) == places.Key) is not { } document)
            {
                continue;
            }

            var argument = member is null
                ? null
                : $", Characters = {await EnumNameAsync((Document)document, places.First(), ct).ConfigureAwait(false)}.{member}";
            var text = await document.GetTextAsync(ct).ConfigureAwait(false);
            var changes = places.Select(place => new TextChange(new(place, 0), argument ?? Repair.SpellOption(option, text[place])));
            text = text.WithChanges(changes);
            solution = document is Document
                ? solution.WithDocumentText(document.Id, text)
                : solution.WithAdditionalDocumentText(document.Id, text);
        }

        return solution;
    }

    private static async Task<string> EnumNameAsync(Document document, int position, CancellationToken cancellation)
    {
        const string FullName = "TransducerGen.SstCharacters";
        var model = await document.GetSemanticModelAsync(cancellation).ConfigureAwait(false);
        return model?.Compilation.GetTypeByMetadataName(FullName)?.ToMinimalDisplayString(model, position) ?? FullName;
    }
}
