using System.Text.RegularExpressions;

namespace TransducerGen.Benchmarks.Chains;

// Everyday chains. Each is a definition, and the same steps as calls of Regex.Replace in a row.

[Sst("""
    replace "<[^>]*>" with ""
    then replace @"\s+" with " "
    then replace "^ | $" with ""
    """)]
internal static partial class CleanText
{
    public static string WithRegex(string text)
    {
        text = Step1().Replace(text, "");
        text = Step2().Replace(text, " ");
        return Step3().Replace(text, "");
    }

    [GeneratedRegex("<[^>]*>")]
    private static partial Regex Step1();

    [GeneratedRegex(@"\s+")]
    private static partial Regex Step2();

    [GeneratedRegex("^ | $")]
    private static partial Regex Step3();
}

[Sst("""
    replace "([A-Z]+)([A-Z][a-z])" with "$1_$2"
    then replace "([a-z0-9])([A-Z])" with "$1_$2"
    then replace @"[-\s]" with "_"
    """)]
internal static partial class SnakeCase
{
    public static string WithRegex(string text)
    {
        text = Step1().Replace(text, "$1_$2");
        text = Step2().Replace(text, "$1_$2");
        return Step3().Replace(text, "_");
    }

    [GeneratedRegex("([A-Z]+)([A-Z][a-z])")]
    private static partial Regex Step1();

    [GeneratedRegex("([a-z0-9])([A-Z])")]
    private static partial Regex Step2();

    [GeneratedRegex(@"[-\s]")]
    private static partial Regex Step3();
}

[Sst("""
    replace @"[\\/:*?""<>|]" with ""
    then replace @"\s+" with "_"
    """)]
internal static partial class FileName
{
    public static string WithRegex(string text)
    {
        text = Step1().Replace(text, "");
        return Step2().Replace(text, "_");
    }

    [GeneratedRegex(@"[\\/:*?""<>|]")]
    private static partial Regex Step1();

    [GeneratedRegex(@"\s+")]
    private static partial Regex Step2();
}

[Sst("""
    replace @"[^a-zA-Z0-9\s-]" with ""
    then replace @"\s+" with " "
    then replace " " with "-"
    then replace "-{2,}" with "-"
    """)]
internal static partial class Dashes
{
    public static string WithRegex(string text)
    {
        text = Step1().Replace(text, "");
        text = Step2().Replace(text, " ");
        text = Step3().Replace(text, "-");
        return Step4().Replace(text, "-");
    }

    [GeneratedRegex(@"[^a-zA-Z0-9\s-]")]
    private static partial Regex Step1();

    [GeneratedRegex(@"\s+")]
    private static partial Regex Step2();

    [GeneratedRegex(" ")]
    private static partial Regex Step3();

    [GeneratedRegex("-{2,}")]
    private static partial Regex Step4();
}

[Sst("""
    replace "&" with "&amp;"
    then replace "<" with "&lt;"
    then replace ">" with "&gt;"
    then replace "\"" with "&quot;"
    then replace "'" with "&apos;"
    """)]
internal static partial class EscapeXml
{
    public static string WithRegex(string text)
    {
        text = Step1().Replace(text, "&amp;");
        text = Step2().Replace(text, "&lt;");
        text = Step3().Replace(text, "&gt;");
        text = Step4().Replace(text, "&quot;");
        return Step5().Replace(text, "&apos;");
    }

    [GeneratedRegex("&")]
    private static partial Regex Step1();

    [GeneratedRegex("<")]
    private static partial Regex Step2();

    [GeneratedRegex(">")]
    private static partial Regex Step3();

    [GeneratedRegex("\"")]
    private static partial Regex Step4();

    [GeneratedRegex("'")]
    private static partial Regex Step5();
}

[Sst("""
    replace @"[\w.]+@[\w.]+" with "[email]"
    then replace @"\b\d{1,3}(?:\.\d{1,3}){3}\b" with "[ip]"
    then replace @"(password|token)=[^&\s]+" with "$1=***"
    """)]
internal static partial class Redact
{
    public static string WithRegex(string text)
    {
        text = Step1().Replace(text, "[email]");
        text = Step2().Replace(text, "[ip]");
        return Step3().Replace(text, "$1=***");
    }

    [GeneratedRegex(@"[\w.]+@[\w.]+")]
    private static partial Regex Step1();

    [GeneratedRegex(@"\b\d{1,3}(?:\.\d{1,3}){3}\b")]
    private static partial Regex Step2();

    [GeneratedRegex(@"(password|token)=[^&\s]+")]
    private static partial Regex Step3();
}

[Sst("""
    replace @"\*\*(.+?)\*\*" with "$1"
    then replace @"\*(.+?)\*" with "$1"
    then replace "`([^`]*)`" with "$1"
    then replace @"\[([^\]]*)\]\([^)]*\)" with "$1"
    then replace "^#+ " with ""
    then replace "^> " with ""
    """)]
internal static partial class Markdown
{
    public static string WithRegex(string text)
    {
        text = Step1().Replace(text, "$1");
        text = Step2().Replace(text, "$1");
        text = Step3().Replace(text, "$1");
        text = Step4().Replace(text, "$1");
        text = Step5().Replace(text, "");
        return Step6().Replace(text, "");
    }

    [GeneratedRegex(@"\*\*(.+?)\*\*")]
    private static partial Regex Step1();

    [GeneratedRegex(@"\*(.+?)\*")]
    private static partial Regex Step2();

    [GeneratedRegex("`([^`]*)`")]
    private static partial Regex Step3();

    [GeneratedRegex(@"\[([^\]]*)\]\([^)]*\)")]
    private static partial Regex Step4();

    [GeneratedRegex("^#+ ")]
    private static partial Regex Step5();

    [GeneratedRegex("^> ")]
    private static partial Regex Step6();
}

[Sst("""
    replace @"\r\n?" with "\n"
    then replace @"[ \t]+\n" with "\n"
    then replace @"\n{3,}" with "\n\n"
    """)]
internal static partial class Lines
{
    public static string WithRegex(string text)
    {
        text = Step1().Replace(text, "\n");
        text = Step2().Replace(text, "\n");
        return Step3().Replace(text, "\n\n");
    }

    [GeneratedRegex(@"\r\n?")]
    private static partial Regex Step1();

    [GeneratedRegex(@"[ \t]+\n")]
    private static partial Regex Step2();

    [GeneratedRegex(@"\n{3,}")]
    private static partial Regex Step3();
}

[Sst("""
    replace @"\.\.\." with "…"
    then replace "---" with "—"
    then replace "--" with "–"
    then replace @"\(c\)" with "©"
    then replace @"\(tm\)" with "™"
    then replace @"(\w)'(\w)" with "$1’$2"
    then replace "\"([^\"]*)\"" with "“$1”"
    then replace " {2,}" with " "
    """)]
internal static partial class Typography
{
    public static string WithRegex(string text)
    {
        text = Step1().Replace(text, "…");
        text = Step2().Replace(text, "—");
        text = Step3().Replace(text, "–");
        text = Step4().Replace(text, "©");
        text = Step5().Replace(text, "™");
        text = Step6().Replace(text, "$1’$2");
        text = Step7().Replace(text, "“$1”");
        return Step8().Replace(text, " ");
    }

    [GeneratedRegex(@"\.\.\.")]
    private static partial Regex Step1();

    [GeneratedRegex("---")]
    private static partial Regex Step2();

    [GeneratedRegex("--")]
    private static partial Regex Step3();

    [GeneratedRegex(@"\(c\)")]
    private static partial Regex Step4();

    [GeneratedRegex(@"\(tm\)")]
    private static partial Regex Step5();

    [GeneratedRegex(@"(\w)'(\w)")]
    private static partial Regex Step6();

    [GeneratedRegex("\"([^\"]*)\"")]
    private static partial Regex Step7();

    [GeneratedRegex(" {2,}")]
    private static partial Regex Step8();
}

[Sst("""
    replace @"\[[^\]]*\]" with ""
    then replace @"\.(?:mkv|mp4|avi)$" with ""
    then replace "[._]" with " "
    then replace @"\b(?:720p|1080p|x264|BluRay)\b" with ""
    then replace @"\s{2,}" with " "
    then replace @"^\s+|\s+$" with ""
    """)]
internal static partial class ReleaseName
{
    public static string WithRegex(string text)
    {
        text = Step1().Replace(text, "");
        text = Step2().Replace(text, "");
        text = Step3().Replace(text, " ");
        text = Step4().Replace(text, "");
        text = Step5().Replace(text, " ");
        return Step6().Replace(text, "");
    }

    [GeneratedRegex(@"\[[^\]]*\]")]
    private static partial Regex Step1();

    [GeneratedRegex(@"\.(?:mkv|mp4|avi)$")]
    private static partial Regex Step2();

    [GeneratedRegex("[._]")]
    private static partial Regex Step3();

    [GeneratedRegex(@"\b(?:720p|1080p|x264|BluRay)\b")]
    private static partial Regex Step4();

    [GeneratedRegex(@"\s{2,}")]
    private static partial Regex Step5();

    [GeneratedRegex(@"^\s+|\s+$")]
    private static partial Regex Step6();
}
