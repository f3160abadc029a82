using TransducerGen.Core;
using TransducerGen.Core.Definitions;
using TransducerGen.Core.Editing;

namespace TransducerGen.Cli.LanguageServer;

/// <summary>Findings as diagnostics, and their repairs as code actions.</summary>
internal sealed class Problems(Workspace workspace)
{
    public async Task<Diagnostic[]> DiagnosticsAsync(Document document, EquatableArray<Finding> findings)
    {
        var source = await document.Source;
        var index = findings.Any(finding => finding.File is not null) ? await document.Index : null;
        var linesOf = source.Files.ToDictionary(file => file.Path, file => new Lazy<TextLines>(() => TextLines.OfEditor(file.Text)));
        return [.. findings.Select(finding => finding.File is null ? Own(document, finding) : Imported(finding, finding.File))];

        // It stands at the import that leads to it, since the other file may not be open, or may be no definition.
        Diagnostic Imported(Finding finding, string path)
        {
            var span = linesOf[path].Value.SpanOf(finding.Range);
            var import = source.Imports.FirstOrDefault(import => Leads(source, import, path));
            var range = index!.Symbols.FirstOrDefault(symbol => symbol.File?.Written == import?.Written)?.File?.Range ?? default;
            var message = $"In {Path.GetFileName(path)}({span.Start.Line + 1},{span.Start.Character + 1}): {finding.Message}";
            return Own(document, finding with { Range = range, Message = message }) with
            {
                RelatedInformation = [new(new(workspace.UriOf(path), span), finding.Message)],
            };
        }
    }

    public static async Task<CodeAction[]> ActionsAsync(Document document, TextRange range)
    {
        var findings = await document.Checked.EndsSoonAsync() ? (await document.Checked).Findings : await document.ReadFindings;
        return
        [
            .. from finding in findings
               where finding.File is null && finding.Range.Start <= range.End && range.Start <= finding.Range.End
               from repair in Repair.For(finding, document.Text)
               select new CodeAction(repair.Title, [Own(document, finding)], document.ChangeOf(repair.EditsIn(document.Text))),
        ];
    }

    private static Diagnostic Own(Document document, Finding finding)
    {
        var severity = finding.Severity switch { Severity.Error => 1, Severity.Warning => 2, _ => 3 };
        return new(document.Lines.SpanOf(finding.Range), severity, finding.Id, finding.Message, RelatedInformation: null);
    }

    private static bool Leads(SstSource source, Import import, string path)
    {
        HashSet<string?> reached = [import.Path];
        for (var count = 0; count < reached.Count && !reached.Contains(path);)
        {
            count = reached.Count;
            var imports = source.Files.Where(file => reached.Contains(file.Path)).SelectMany(file => file.Imports).ToList();
            reached.UnionWith(imports.Select(next => next.Path));
        }

        return reached.Contains(path);
    }
}
