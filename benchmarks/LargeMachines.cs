using System.Text.RegularExpressions;

namespace TransducerGen.Benchmarks;

/// <summary>A machine so large that it runs from tables.</summary>
internal static partial class LargeMachines
{
    private const string KnownTag = "</?(?:a|abbr|address|area|article|aside|audio|b|base|bdi|bdo|blockquote|body|br|button|canvas|caption|"
        + "cite|code|col|colgroup|data|datalist|dd|del|details|dfn|dialog|div|dl|dt|em|embed|fieldset|figcaption|figure|footer|form|h[1-6]|"
        + "head|header|hgroup|hr|html|i|iframe|img|input|ins|kbd|label|legend|li|link|main|map|mark|menu|meta|meter|nav|noscript|object|ol|"
        + "optgroup|option|output|p|picture|pre|progress|q|rp|rt|ruby|s|samp|script|search|section|select|slot|small|source|span|strong|"
        + "style|sub|summary|sup|table|tbody|td|template|textarea|tfoot|th|thead|time|title|tr|track|u|ul|var|video|wbr)(?: [^<>]*)?>";

    [GeneratedRegex(KnownTag)]
    public static partial Regex StripKnownTagsRegex();

    [SstReplace(KnownTag, "", Backend = SstBackend.Copyless)]
    public static partial class StripKnownTags;
}
