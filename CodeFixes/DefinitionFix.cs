using System.Composition;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.Text;
using TransducerGen.Core;
using TransducerGen.Core.Editing;
using TransducerGen.Generator.Diagnostics;

namespace TransducerGen.CodeFixes;

/// <summary>Edits a definition inside its string literal: corrects a misspelling, or adds <c>allow periodic</c>.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp)]
[Shared]
public sealed class DefinitionFix : CodeFixProvider
{
    public override ImmutableArray<string> FixableDiagnosticIds =>
        new[] { FindingKind.Syntax, FindingKind.Name, FindingKind.Periodic, FindingKind.UnknownGroup }.Select(Finding.IdOf)
            .ToImmutableArray();

    public override FixAllProvider GetFixAllProvider() => WellKnownFixAllProviders.BatchFixer;

    public override async Task RegisterCodeFixesAsync(CodeFixContext context)
    {
        foreach (var diagnostic in context.Diagnostics)
        {
            // A definition made of constants can end in another file than the one with the fault.
            if (diagnostic.AdditionalLocations is not [var location]
                || DocumentAt(location.GetLineSpan().Path, context.Document) is not { } document
                || await document.GetSyntaxRootAsync(context.CancellationToken).ConfigureAwait(false) is not { } root
                || !root.FullSpan.Contains(location.SourceSpan))
            {
                continue;
            }

            var literal = root.FindToken(location.SourceSpan.Start);
            if (Mend.TextOf(diagnostic, MendKind.Replace) is { } replacement)
            {
                Offer(new(RepairKind.Replace, replacement), LiteralSpelling.OfText(replacement, literal));
            }
            else if (Mend.TextOf(diagnostic, MendKind.AppendDirective) is { } directive)
            {
                Offer(new(RepairKind.AppendDirective, directive), LiteralSpelling.OfLastDirective(directive, literal));
            }
            else if (Mend.TextOf(diagnostic, MendKind.InsertDirective) is { } inserted)
            {
                Offer(new(RepairKind.InsertDirective, inserted), LiteralSpelling.OfText($"{inserted}; ", literal));
            }

            void Offer(Repair repair, string? spelling)
            {
                if (spelling is not null)
                {
                    var change = new TextChange(location.SourceSpan, spelling);
                    var action = CodeAction.Create(repair.Title, cancellation => ChangeAsync(document, change, cancellation), repair.Title);
                    context.RegisterCodeFix(action, diagnostic);
                }
            }
        }
    }

    // By path, because a location from the generator has no syntax tree.
    private static Document? DocumentAt(string path, Document current) =>
        current.Project.Documents.Prepend(current).FirstOrDefault(document => (document.FilePath ?? document.Name) == path);

    private static async Task<Document> ChangeAsync(Document document, TextChange change, CancellationToken cancellation) =>
        document.WithText((await document.GetTextAsync(cancellation).ConfigureAwait(false)).WithChanges(change));
}
