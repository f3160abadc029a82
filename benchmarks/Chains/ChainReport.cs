using System.Net;
using System.Text.Json;
using Slugify;

namespace TransducerGen.Benchmarks.Chains;

/// <summary>Prints how chains, the slug and the decoders compare with their peers, from string to string, on short strings.</summary>
internal static class ChainReport
{
    private static readonly (string Name, string[] Texts, Func<string, string> Ours, Func<string, string> Peer)[] Everyday =
    [
        (nameof(CleanText), ShortTexts.Html, CleanText.Transform, CleanText.WithRegex),
        (nameof(SnakeCase), ShortTexts.Names, SnakeCase.Transform, SnakeCase.WithRegex),
        (nameof(FileName), ShortTexts.Titles, FileName.Transform, FileName.WithRegex),
        (nameof(Dashes), ShortTexts.Titles, Dashes.Transform, Dashes.WithRegex),
        (nameof(EscapeXml), ShortTexts.Html, EscapeXml.Transform, EscapeXml.WithRegex),
        (nameof(Redact), ShortTexts.Logs, Redact.Transform, Redact.WithRegex),
        (nameof(Markdown), ShortTexts.Notes, Markdown.Transform, Markdown.WithRegex),
        (nameof(Lines), ShortTexts.Notes, Lines.Transform, Lines.WithRegex),
        (nameof(Typography), ShortTexts.Titles, Typography.Transform, Typography.WithRegex),
        (nameof(ReleaseName), ShortTexts.Names, ReleaseName.Transform, ReleaseName.WithRegex),
    ];

    public static void Print()
    {
        Console.WriteLine("| Job | Peer | Ours, ns | Peer, ns | Ratio |\n|---|---|--:|--:|--:|");
        var ratios = Everyday.Select(chain => PrintRow(chain.Name, "[GeneratedRegex]", chain.Texts, chain.Ours, chain.Peer)).ToList();
        Console.WriteLine($"| Geometric mean | | | | {Math.Exp(ratios.Average(Math.Log)):F2}× |");

        // The two differ on some punctuation, and the peer folds no accents in this process, which has no ICU. So
        // they are timed on titles for which they agree.
        var helper = new SlugHelper();
        string[] titles =
        [
            "The Quick Brown Fox", "A simple recipe for two", "Ten ways to speed up your build!", "README", "Meeting notes, 12 March",
        ];
        PrintRow(nameof(Slug), "Slugify.Core", titles, Slug.Transform, helper.GenerateSlug);

        string[] texts = [.. ShortTexts.Titles, .. ShortTexts.Html];
        PrintRow(
            nameof(UrlDecode),
            "Uri.UnescapeDataString",
            [.. texts.Select(Uri.EscapeDataString)],
            UrlDecode.Transform,
            Uri.UnescapeDataString);
        PrintRow(
            nameof(HtmlDecode),
            "WebUtility.HtmlDecode",
            [.. texts.Select(text => WebUtility.HtmlEncode(text))],
            HtmlDecode.Transform,
            WebUtility.HtmlDecode);
        PrintRow(
            nameof(JsonUnescape),
            "JsonSerializer.Deserialize",
            [.. texts.Select(text => JsonSerializer.Serialize(text))],
            json => JsonUnescape.Transform(json.AsSpan(1, json.Length - 2)),
            json => JsonSerializer.Deserialize<string>(json)!);
    }

    private static double PrintRow(string job, string peerName, string[] texts, Func<string, string> ours, Func<string, string> peer)
    {
        if (Array.Find(texts, text => ours(text) != peer(text)) is { } differing)
        {
            throw new InvalidOperationException($"{job} and {peerName} differ on: {differing}");
        }

        var seconds = Rounds.BestOf([() => RunAll(ours), () => RunAll(peer)], rounds: 30);
        var (mine, theirs) = (seconds[0] * 1e9 / texts.Length, seconds[1] * 1e9 / texts.Length);
        Console.WriteLine($"| `{job}` | `{peerName}` | {mine:F0} | {theirs:F0} | {theirs / mine:F2}× |");
        return theirs / mine;

        void RunAll(Func<string, string> transform)
        {
            foreach (var text in texts)
            {
                transform(text);
            }
        }
    }
}

[Sst(File = "recipes/Slug.sst")]
internal static partial class Slug;

[Sst(File = "recipes/UrlDecode.sst")]
internal static partial class UrlDecode;

[Sst(File = "recipes/HtmlDecode.sst")]
internal static partial class HtmlDecode;

[Sst(File = "recipes/JsonUnescape.sst")]
internal static partial class JsonUnescape;
