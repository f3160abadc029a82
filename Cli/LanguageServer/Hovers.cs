using TransducerGen.Compiler.Views;
using TransducerGen.Core;
using TransducerGen.Core.Definitions;
using TransducerGen.Core.Editing;

namespace TransducerGen.Cli.LanguageServer;

/// <summary>Shows a name's declaration or a keyword's meaning, and the facts of the machine that it belongs to.</summary>
internal static class Hovers
{
    private const int MostLines = 12;
    private const int LongestLine = 160;
    private const string Pending = "The facts are still being worked out.";

    public static async Task<Hover?> AtAsync(Document document, int offset)
    {
        var index = await document.Index;
        if (index.MentionAt(offset) is { } mention)
        {
            return Show(mention.Range, DeclarationOf(mention.Symbol, document), await AboutAsync(mention.Symbol, document));
        }

        if (index.WordAt(offset) is not { } range || KeywordHelp.Of(document.Text[range.Start..range.End]) is not { } help)
        {
            return null;
        }

        var facts = document.Text[range.Start..range.End] switch
        {
            "sst" or "twoway" or "rewrite" or "then" or "state" or "registers" or "replace" =>
                await FactsAsync(document, whole => StageIn(whole, index, index.StageAt(range.End))),
            "test" or "require" => await FactsAsync(document, whole => BodyAt(whole, index, offset)),
            _ => null,
        };
        return Show(range, help, facts);

        Hover Show(TextRange shown, params string?[] parts) =>
            new(new(string.Join("\n\n", parts.OfType<string>())), document.Lines.SpanOf(shown));
    }

    private static string DeclarationOf(Symbol symbol, Document document) => symbol.Kind switch
    {
        SymbolKind.Register => Code("sst", $"registers {symbol.Name}"),
        SymbolKind.Group => Code("", $"(?<{symbol.Name}>...)"),
        _ => Excerpt("sst", document.Text[symbol.Extent.Start..symbol.Extent.End]),
    };

    private static async Task<string?> AboutAsync(Symbol symbol, Document document)
    {
        var index = await document.Index;
        switch (symbol.Kind)
        {
            case SymbolKind.State or SymbolKind.Register:
                return await FactsAsync(document, whole => StageIn(whole, index, symbol.Reach));
            case SymbolKind.Function:
                return await FactsAsync(document, whole => FunctionIn(BodyAt(whole, index, symbol.Head.Start), symbol.Name));
            case SymbolKind.Table when symbol.File is not null:
                return await Navigation.FileOfAsync(symbol, document) is { } file ? Excerpt("", file.Text) : null;
            default:
                return null;
        }
    }

    private static async Task<string?> FactsAsync(Document document, Func<Definition, Definition?> choose)
    {
        var facts = SheetAsync();
        return await facts.EndsSoonAsync() ? await facts : Pending;

        async Task<string?> SheetAsync()
        {
            var result = await document.Checked;
            var part = result.Definition is null ? null : choose(result.Definition);
            if (part is null || !result.FactsOfParts.TryGetValue(part, out var own))
            {
                return null;
            }

            var tests = TestsIn(part).ToHashSet();
            var ofPart = result with
            {
                Definition = part,
                Facts = result.WholeFactsOfParts.GetValueOrDefault(part) ?? own,
                Findings = [.. result.Findings.Where(finding => tests.Contains(finding.Range))],
            };
            var rows = FactSheet.Of(ofPart, await document.ReportAsync(ofPart));
            return Code("", string.Join("\n", rows.Select(row => $"{row.Name,-21}{row.Value}")));
        }
    }

    private static IEnumerable<TextRange> TestsIn(Definition definition) => definition.Tests.Select(test => test.Origin)
        .Concat(definition.Functions.Where(function => function.File is null).SelectMany(function => TestsIn(function.Definition)));

    private static Definition? FunctionIn(Definition? body, string name) =>
        body?.Functions.FirstOrDefault(function => function.Name == name)?.Definition;

    /// <summary>The innermost function whose braces enclose the offset, or else the whole.</summary>
    private static Definition? BodyAt(Definition whole, SymbolIndex index, int offset) => index.Symbols
        .Where(symbol => symbol is { Kind: SymbolKind.Function, File: null } && symbol.Head.End < offset && offset < symbol.Extent.End)
        .Aggregate((Definition?)whole, (body, symbol) => FunctionIn(body, symbol.Name));

    private static Definition? StageIn(Definition whole, SymbolIndex index, TextRange stage)
    {
        var body = BodyAt(whole, index, stage.Start);
        if (body is null || body.Stages.IsEmpty)
        {
            return body;
        }

        var listed = index.Symbols.Where(symbol => symbol.Kind == SymbolKind.Stage).ToList();
        var reach = listed.Find(symbol => symbol.Extent == stage)?.Reach;
        var number = listed.FindAll(symbol => symbol.Reach == reach).FindIndex(symbol => symbol.Extent == stage);
        return body.Stages.ElementAtOrDefault(number)?.Definition;
    }

    private static string Excerpt(string language, string text)
    {
        var lines = text.TrimEnd().ReplaceLineEndings("\n").Split('\n', MostLines + 1);
        var shown = lines.Select((line, index) => index < MostLines ? Shortening.To(LongestLine, line) : "...");
        return Code(language, string.Join("\n", shown));
    }

    // The fence is longer than any run of backticks in the text, so the text cannot end it and become Markdown.
    private static string Code(string language, string text)
    {
        var fence = "```";
        while (text.Contains(fence, StringComparison.Ordinal))
        {
            fence += fence;
        }

        return $"{fence}{language}\n{text}\n{fence}";
    }
}
