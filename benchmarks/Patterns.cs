using System.Text.RegularExpressions;

namespace TransducerGen.Benchmarks;

/// <summary>The tests' forty everyday patterns, each given to both generators. The list is checked against theirs before a run.</summary>
internal static partial class Patterns
{
    [SstReplace(@"\s+", " ")] public static partial class CollapseWhitespace;
    [GeneratedRegex(@"\s+")] public static partial Regex CollapseWhitespaceRegex();

    [SstReplace(" {2,}", " ")] public static partial class CollapseSpaces;
    [GeneratedRegex(" {2,}")] public static partial Regex CollapseSpacesRegex();

    [SstReplace(@"^\s+|\s+$", "")] public static partial class Trim;
    [GeneratedRegex(@"^\s+|\s+$")] public static partial Regex TrimRegex();

    [SstReplace(@"[ \t]+(?=\r?$)", "", RegexOptions.Multiline)] public static partial class TrimLineEnds;
    [GeneratedRegex(@"[ \t]+(?=\r?$)", RegexOptions.Multiline)] public static partial Regex TrimLineEndsRegex();

    [SstReplace(@"^[ \t]+", "", RegexOptions.Multiline)] public static partial class TrimLineStarts;
    [GeneratedRegex(@"^[ \t]+", RegexOptions.Multiline)] public static partial Regex TrimLineStartsRegex();

    [SstReplace(@"\r\n?|\n", "\n")] public static partial class NormalizeLineEnds;
    [GeneratedRegex(@"\r\n?|\n")] public static partial Regex NormalizeLineEndsRegex();

    [SstReplace(@"(\r?\n){3,}", "\n\n")] public static partial class CollapseBlankLines;
    [GeneratedRegex(@"(\r?\n){3,}")] public static partial Regex CollapseBlankLinesRegex();

    [SstReplace("^", "> ", RegexOptions.Multiline)] public static partial class QuoteLines;
    [GeneratedRegex("^", RegexOptions.Multiline)] public static partial Regex QuoteLinesRegex();

    [SstReplace("<[^>]+>", "")] public static partial class StripTags;
    [GeneratedRegex("<[^>]+>")] public static partial Regex StripTagsRegex();

    [SstReplace("<.*?>", "")] public static partial class StripTagsLazily;
    [GeneratedRegex("<.*?>")] public static partial Regex StripTagsLazilyRegex();

    [SstReplace("<!--.*?-->", "", RegexOptions.Singleline)] public static partial class StripComments;
    [GeneratedRegex("<!--.*?-->", RegexOptions.Singleline)] public static partial Regex StripCommentsRegex();

    [SstReplace(@"<script\b[^>]*>[\s\S]*?</script>", "", RegexOptions.IgnoreCase)] public static partial class StripScripts;
    [GeneratedRegex(@"<script\b[^>]*>[\s\S]*?</script>", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    public static partial Regex StripScriptsRegex();

    [SstReplace(@"<br\s*/?>", "\n", RegexOptions.IgnoreCase)] public static partial class BreaksToLineFeeds;
    [GeneratedRegex(@"<br\s*/?>", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    public static partial Regex BreaksToLineFeedsRegex();

    [SstReplace(@"<a\s+href=""([^""]*)""[^>]*>([^<]*)</a>", "[$2]($1)")] public static partial class AnchorsToMarkdown;
    [GeneratedRegex(@"<a\s+href=""([^""]*)""[^>]*>([^<]*)</a>")] public static partial Regex AnchorsToMarkdownRegex();

    [SstReplace(@"&(?!#?\w+;)", "&amp;")] public static partial class EscapeBareAmpersands;
    [GeneratedRegex(@"&(?!#?\w+;)")] public static partial Regex EscapeBareAmpersandsRegex();

    [SstReplace("([0-9]{4})-([0-9]{2})-([0-9]{2})", "$3/$2/$1")] public static partial class IsoDateToDayFirst;
    [GeneratedRegex("([0-9]{4})-([0-9]{2})-([0-9]{2})")] public static partial Regex IsoDateToDayFirstRegex();

    [SstReplace(@"\b(?<month>\d{1,2})/(?<day>\d{1,2})/(?<year>\d{4})\b", "${year}-${month}-${day}")]
    public static partial class SlashDateToIso;
    [GeneratedRegex(@"\b(?<month>\d{1,2})/(?<day>\d{1,2})/(?<year>\d{4})\b")] public static partial Regex SlashDateToIsoRegex();

    [SstReplace(@"(\d{2}):(\d{2}):\d{2}", "$1:$2")] public static partial class DropSeconds;
    [GeneratedRegex(@"(\d{2}):(\d{2}):\d{2}")] public static partial Regex DropSecondsRegex();

    [SstReplace(@"[\w.+-]+@[\w-]+\.[\w.-]+", "[email]")] public static partial class RedactEmails;
    [GeneratedRegex(@"[\w.+-]+@[\w-]+\.[\w.-]+")] public static partial Regex RedactEmailsRegex();

    [SstReplace(@"\b(\d{1,3}\.\d{1,3}\.\d{1,3})\.\d{1,3}\b", "$1.0")] public static partial class MaskIpAddresses;
    [GeneratedRegex(@"\b(\d{1,3}\.\d{1,3}\.\d{1,3})\.\d{1,3}\b")] public static partial Regex MaskIpAddressesRegex();

    [SstReplace(@"https?://[^\s""<>]+", "<a href=\"$&\">$&</a>")] public static partial class LinkUrls;
    [GeneratedRegex(@"https?://[^\s""<>]+")] public static partial Regex LinkUrlsRegex();

    [SstReplace(@"\?[^\s""]*", "")] public static partial class StripQueryStrings;
    [GeneratedRegex(@"\?[^\s""]*")] public static partial Regex StripQueryStringsRegex();

    [SstReplace(@"\b(?:\d{4}[ -]?){3}(\d{4})\b", "****-****-****-$1")] public static partial class MaskCardNumbers;
    [GeneratedRegex(@"\b(?:\d{4}[ -]?){3}(\d{4})\b")] public static partial Regex MaskCardNumbersRegex();

    [SstReplace(@"\(?(\d{3})\)?[-. ]?(\d{3})[-. ]?(\d{4})", "($1) $2-$3")] public static partial class FormatPhoneNumbers;
    [GeneratedRegex(@"\(?(\d{3})\)?[-. ]?(\d{3})[-. ]?(\d{4})")] public static partial Regex FormatPhoneNumbersRegex();

    [SstReplace("[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}", "<guid>", RegexOptions.IgnoreCase)] public static partial class RedactGuids;
    [GeneratedRegex("[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    public static partial Regex RedactGuidsRegex();

    [SstReplace(@"(password|token|secret)=[^&\s]+", "$1=***", RegexOptions.IgnoreCase)] public static partial class RedactSecrets;
    [GeneratedRegex(@"(password|token|secret)=[^&\s]+", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    public static partial Regex RedactSecretsRegex();

    [SstReplace("([a-z0-9])([A-Z])", "$1_$2")] public static partial class CamelToSnake;
    [GeneratedRegex("([a-z0-9])([A-Z])")] public static partial Regex CamelToSnakeRegex();

    [SstReplace("(?<=[a-z])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])", " ")] public static partial class SplitPascalCase;
    [GeneratedRegex("(?<=[a-z])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])")] public static partial Regex SplitPascalCaseRegex();

    [SstReplace("[^a-z0-9]+", "-", RegexOptions.IgnoreCase)] public static partial class Slug;
    [GeneratedRegex("[^a-z0-9]+", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)] public static partial Regex SlugRegex();

    [SstReplace(@"[^\w\s]", "")] public static partial class StripPunctuation;
    [GeneratedRegex(@"[^\w\s]")] public static partial Regex StripPunctuationRegex();

    [SstReplace(@"\D", "")] public static partial class KeepDigits;
    [GeneratedRegex(@"\D")] public static partial Regex KeepDigitsRegex();

    [SstReplace(@"[^\u0000-\u007F]+", "")] public static partial class StripNonAscii;
    [GeneratedRegex(@"[^\u0000-\u007F]+")] public static partial Regex StripNonAsciiRegex();

    [SstReplace(@"[\\/:*?""<>|]", "_")] public static partial class SafeFileName;
    [GeneratedRegex(@"[\\/:*?""<>|]")] public static partial Regex SafeFileNameRegex();

    [SstReplace(@"(\d)(?=(\d{3})+(?!\d))", "$1,")] public static partial class ThousandsSeparators;
    [GeneratedRegex(@"(\d)(?=(\d{3})+(?!\d))")] public static partial Regex ThousandsSeparatorsRegex();

    [SstReplace(@"(\d+\.\d\d)\d+", "$1")] public static partial class RoundDownToCents;
    [GeneratedRegex(@"(\d+\.\d\d)\d+")] public static partial Regex RoundDownToCentsRegex();

    [SstReplace(@"\bHolmes\b", "Mr. H.")] public static partial class WholeWord;
    [GeneratedRegex(@"\bHolmes\b")] public static partial Regex WholeWordRegex();

    [SstReplace(@"\b(?:the|an?)\s+", "", RegexOptions.IgnoreCase)] public static partial class DropArticles;
    [GeneratedRegex(@"\b(?:the|an?)\s+", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    public static partial Regex DropArticlesRegex();

    [SstReplace(@"(\w+),\s*(\w+)", "$2 $1")] public static partial class SwapNames;
    [GeneratedRegex(@"(\w+),\s*(\w+)")] public static partial Regex SwapNamesRegex();

    [SstReplace("\"([^\"]*)\"", "“$1”")] public static partial class CurlyQuotes;
    [GeneratedRegex("\"([^\"]*)\"")] public static partial Regex CurlyQuotesRegex();

    [SstReplace("_(.+?)_", "<em>$1</em>")] public static partial class MarkdownEmphasis;
    [GeneratedRegex("_(.+?)_")] public static partial Regex MarkdownEmphasisRegex();
}
