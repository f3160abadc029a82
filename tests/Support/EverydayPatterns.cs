using System.Text.RegularExpressions;

namespace TransducerGen.TestSupport;

public sealed record EverydayPattern(string Name, string Pattern, string Replacement, RegexOptions Options = RegexOptions.None);

/// <summary>Forty calls of <c>Regex.Replace</c> of the kind found in application code.</summary>
public static class EverydayPatterns
{
    public static IReadOnlyList<EverydayPattern> All { get; } =
    [
        new("CollapseWhitespace", @"\s+", " "),
        new("CollapseSpaces", " {2,}", " "),
        new("Trim", @"^\s+|\s+$", ""),
        new("TrimLineEnds", @"[ \t]+(?=\r?$)", "", RegexOptions.Multiline),
        new("TrimLineStarts", @"^[ \t]+", "", RegexOptions.Multiline),
        new("NormalizeLineEnds", @"\r\n?|\n", "\n"),
        new("CollapseBlankLines", @"(\r?\n){3,}", "\n\n"),
        new("QuoteLines", "^", "> ", RegexOptions.Multiline),
        new("StripTags", "<[^>]+>", ""),
        new("StripTagsLazily", "<.*?>", ""),
        new("StripComments", "<!--.*?-->", "", RegexOptions.Singleline),
        new("StripScripts", @"<script\b[^>]*>[\s\S]*?</script>", "", RegexOptions.IgnoreCase),
        new("BreaksToLineFeeds", @"<br\s*/?>", "\n", RegexOptions.IgnoreCase),
        new("AnchorsToMarkdown", @"<a\s+href=""([^""]*)""[^>]*>([^<]*)</a>", "[$2]($1)"),
        new("EscapeBareAmpersands", @"&(?!#?\w+;)", "&amp;"),
        new("IsoDateToDayFirst", "([0-9]{4})-([0-9]{2})-([0-9]{2})", "$3/$2/$1"),
        new("SlashDateToIso", @"\b(?<month>\d{1,2})/(?<day>\d{1,2})/(?<year>\d{4})\b", "${year}-${month}-${day}"),
        new("DropSeconds", @"(\d{2}):(\d{2}):\d{2}", "$1:$2"),
        new("RedactEmails", @"[\w.+-]+@[\w-]+\.[\w.-]+", "[email]"),
        new("MaskIpAddresses", @"\b(\d{1,3}\.\d{1,3}\.\d{1,3})\.\d{1,3}\b", "$1.0"),
        new("LinkUrls", @"https?://[^\s""<>]+", "<a href=\"$&\">$&</a>"),
        new("StripQueryStrings", @"\?[^\s""]*", ""),
        new("MaskCardNumbers", @"\b(?:\d{4}[ -]?){3}(\d{4})\b", "****-****-****-$1"),
        new("FormatPhoneNumbers", @"\(?(\d{3})\)?[-. ]?(\d{3})[-. ]?(\d{4})", "($1) $2-$3"),
        new("RedactGuids", "[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}", "<guid>", RegexOptions.IgnoreCase),
        new("RedactSecrets", @"(password|token|secret)=[^&\s]+", "$1=***", RegexOptions.IgnoreCase),
        new("CamelToSnake", "([a-z0-9])([A-Z])", "$1_$2"),
        new("SplitPascalCase", "(?<=[a-z])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])", " "),
        new("Slug", "[^a-z0-9]+", "-", RegexOptions.IgnoreCase),
        new("StripPunctuation", @"[^\w\s]", ""),
        new("KeepDigits", @"\D", ""),
        new("StripNonAscii", @"[^\u0000-\u007F]+", ""),
        new("SafeFileName", @"[\\/:*?""<>|]", "_"),
        new("ThousandsSeparators", @"(\d)(?=(\d{3})+(?!\d))", "$1,"),
        new("RoundDownToCents", @"(\d+\.\d\d)\d+", "$1"),
        new("WholeWord", @"\bHolmes\b", "Mr. H."),
        new("DropArticles", @"\b(?:the|an?)\s+", "", RegexOptions.IgnoreCase),
        new("SwapNames", @"(\w+),\s*(\w+)", "$2 $1"),
        new("CurlyQuotes", "\"([^\"]*)\"", "“$1”"),
        new("MarkdownEmphasis", "_(.+?)_", "<em>$1</em>"),
    ];
}
