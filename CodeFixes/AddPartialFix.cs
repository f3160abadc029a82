using System.Composition;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;
using TransducerGen.Core;
using TransducerGen.Generator.Diagnostics;

namespace TransducerGen.CodeFixes;

/// <summary>Makes a host, or a type around it, partial.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp)]
[Shared]
public sealed class AddPartialFix : CodeFixProvider
{
    public override ImmutableArray<string> FixableDiagnosticIds => ImmutableArray.Create(Finding.IdOf(FindingKind.Host));

    public override FixAllProvider GetFixAllProvider() => WellKnownFixAllProviders.BatchFixer;

    public override async Task RegisterCodeFixesAsync(CodeFixContext context)
    {
        var root = await context.Document.GetSyntaxRootAsync(context.CancellationToken).ConfigureAwait(false);
        if (root?.FindToken(context.Span.Start).Parent is not TypeDeclarationSyntax type)
        {
            return;
        }

        foreach (var diagnostic in context.Diagnostics.Where(diagnostic => Mend.TextOf(diagnostic, MendKind.AddPartial) is not null))
        {
            context.RegisterCodeFix(CodeAction.Create("Add 'partial'", AddAsync, nameof(AddPartialFix)), diagnostic);
        }

        // It must be the last modifier.
        async Task<Document> AddAsync(CancellationToken cancellation)
        {
            var text = await context.Document.GetTextAsync(cancellation).ConfigureAwait(false);
            return context.Document.WithText(text.Replace(new TextSpan(type.Keyword.SpanStart, 0), "partial "));
        }
    }
}
