using System.Text.RegularExpressions;

namespace TransducerGen.Benchmarks;

/// <summary>
/// The examples' jobs as the fastest <c>Replace</c> that we could write:
/// simple sets, atomic loops, and no work that the data does not need.
/// </summary>
internal static partial class RegexPeers
{
    private static readonly string[] Entities =
        [.. Enumerable.Range(0, 256).Select(value => System.Net.WebUtility.HtmlEncode($"{(char)value}"))];

    public static string HtmlEscape(string text) => Special().Replace(text, match => Entities[match.ValueSpan[0]]);

    public static string CsvColumns(string text) => Row().Replace(text, "$2,$1");

    public static string AccessLog(string text) => LogLine().Replace(text, """{"status":$4,"host":"$1","time":"$2","request":"$3"}""");

    [GeneratedRegex("[<>&\"'\u00A0-\u00FF]")]
    private static partial Regex Special();

    [GeneratedRegex("""(?m)^((?>(?:"[^"]*")+|[^,]*)),(?>(?:"[^"]*")+|[^,]*),((?>(?:"[^"]*")+|[^,]*)).*""")]
    private static partial Regex Row();

    [GeneratedRegex("""(?m)^([^ ]+) [^\[]*\[([^\]]*)\] "([^"]*)" ([0-9]+).*""")]
    private static partial Regex LogLine();
}
