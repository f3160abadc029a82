using System.Text.RegularExpressions;
using TransducerGen;

namespace Platforms;

internal static partial class Rules
{
    [SstReplace(@"\s+", " ")] public static partial class Spaces;
    [SstReplace("[-_]", "")] public static partial class Dashes;
    [SstReplace(@"[^\w\s]", "")] public static partial class Punctuation;
    [SstReplace("[^a-zA-Z0-9]", "_")] public static partial class Identifier;
    [SstReplace("([0-9]{4})-([0-9]{2})-([0-9]{2})", "$3/$2/$1")] public static partial class Dates;
    [SstReplace(@"[\w.]+@\w+\.\w+", "<mail>")] public static partial class Mail;
    [SstReplace("<[^>]*>", "")] public static partial class Tags;
    [SstReplace("<!--.*?-->", "", RegexOptions.Singleline)] public static partial class Comments;
    [SstReplace("request|привет", "[$&]", RegexOptions.IgnoreCase)] public static partial class Words;
    [SstReplace(@"\b\d+\b", "#")] public static partial class Numbers;
    [SstReplace("^ +| +$", "", RegexOptions.Multiline)] public static partial class Margins;
    [SstReplace(@"\w+$", "")] public static partial class LastWord;
    [SstReplace("(?<=[a-z])(?=[A-Z])", "_")] public static partial class Humps;
    [SstReplace("[а-я]+|😀", "($&)")] public static partial class AboveAscii;
    [Sst("""replace "&" with "<"; then replace "<" with "é"; then replace "é|@" with lower("$0") "$0"; then replace "^a" with "" """)]
    public static partial class Stages;
    [SstReplace("([a-z]+),", "$1;$1", Backend = SstBackend.TwoWay)] public static partial class TwoWay;
    [SstReplace("([a-z]+),", "$1;$1", Backend = SstBackend.Copyless)] public static partial class Copyless;

    [Sst("state S { [a-z] { emit upper(it) }; any { emit it }; end -> accept }")] public static partial class Capitals;
}
