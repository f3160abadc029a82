using System.Text;
using TransducerGen.Compiler.Tuning;
using TransducerGen.Core.Definitions;
using TransducerGen.Core.Patterns;

namespace TransducerGen.Generator.Tests.Harness;

/// <summary>Rules for each way of finding and making attempts, with pieces from which inputs that match them are made.</summary>
internal static class RuleJobs
{
    // Units that a careless narrowing would take for ASCII, every UTF-8 length, and halves of pairs.
    private static readonly string[] Noise =
        [.. "xq \n.\0\u007F\u0080éÿ\u0161\u012Cя中\u8061\uFF2C\uFFFD\uFFFF\uD83Dx\uDE00".Select(unit => $"{unit}"), "😀", "𝐀", "𝟗"];

    private static readonly (string Pattern, string Replacement, string Pieces)[] Rules =
    [
        ("<[^>]*>", "", "<|>|b"),
        ("(?s)<!--.*?-->", "_", "<!--|-->|-|<"),
        ("(?i)password=", "[$&]", "PassWord|password=|="),
        ("(?i)token-\\w{3,}", "", "to\u212Aen-|TOKEN-|abc|a"),
        ("(?i)привет,? мир", "hi", "ПРИВЕТ|привет|,| мир| МИР|приве"),
        ("中文字符|éa", "$0$0", "中文字符|中文|é|a"),
        ("[<>&\"']", "&amp;", "<|&|'|2|,"),
        ("\\s+", " ", " |\t|  |\u2003|a"),
        ("[^a-z]+", "-", "-|a|zz|--"),
        ("cat|dog|bird|horse|\\d\\d", "<$0>", "cat|dog|bir|d|horse|1|٣"),
        ("([0-9]{4})-([0-9]{2})-([0-9]{2})", "$3/$2/$1", "2024-01-02|2024|-|01"),
        ("(\\d{4})-(\\d\\d)", "$2/$1", "2024|-|01|٣|1"),
        ("[\\w.]+@\\w+\\.com", "[email]", "pat|@|ex|.com|.|é"),
        ("\\w+\\s*=\\s*\\d+|[a-z]+;", "", "key|=| |12|;"),
        (".*foo", "", "foo|fo|o"),
        ("(?s)<p>.*é!|.*?中文", "", "<p>|é!|é|中文|中"),
        ("[はと]|分\\s*の", "_", "は|と|分|の| |o|h"),
        ("(?<=id: *)[a-z]+", "_", "id:| |ab|:"),
        ("^\\d+\\s", "", "1|23| "),
        ("(?m)^\\s*#.*$", "", "\n|#| |a"),
        ("(?m)^", "> ", "\n|a"),
        ("(?<=key=)\\w+", "***", "key=|ey=|abc"),
        ("\\(\\d{4}\\)$", "", "(1999)|(|)|\n|1"),
        ("^\\s+|\\s+$", "", " |\n|a"),
        (",+$|;", "!", ",|;|\n"),
        ("a[^b]*\\z", "$0$0", "a|b"),
        ("\\G ", "_", " |  |a"),
        ("(?<=\\G.{3})", " ", "a|bc"),
        ("\\b(?:the|an?)\\b", "", "the|a|n| |é"),
        ("\\S{9,}", "…", "abcd|éé| "),
        ("e.{12}t", "#", "e|t|e-----|------t|😀|é"),
        ("(?i)pin|key|f[êe]te", "#", "PIN|p\u0130n|\u212Aey|ke|fête|fete|y"),
        ("a.{9}b|c{5,20}?d", "#", "a|b|ccc|d|-----"),
        ("\"(?:[^\"\\\\]|\\\\.)*\"", "\"\"", "\"|\\|ab"),
        ("(?:(a)|(b)|ab)+c", "$1$2", "a|b|c"),
        ("(?:\\w+ ?)+?!", "", "ab| |!"),
        ("(?<=a.*)b", "B", "a|b|\n"),
        ("([a-c])\\1+", "$1", "a|b|cc"),
        ("(?=(\\w\\w))\\w", "$1,", "a|é| "),
        ("\\r\\n?|[\\n;]", "\n", "\r|\n|;|a"),
        ("\\Ga|-", "-", "a|-"),
        ("(?<=-)|a+|-", "-", "a|-"),
        ("x*", "-", "x|a"),
        ("[¡-ÿ]!|[À-Ç;]", "_", "¡|ÿ|!|Ç|È|;|\u01FF|\u80C0"),
        ("\\d\\d|\\s|[\\u0400-\\u0480]x", "_", "1|٣|９|𝟗|\u3000|\u0085|яx|\u0480x"),
        ("(?<=\\s)\\p{Sc}|[\\u2000-\\u2100]", "_", " |\u2003|\u00A0|$|€|￥|\u2100"),
        ("(?m)[ \\t]+(?=\\r?$)", "", " |\t|\r|\n"),
        ("\\D", "", "1|٣|я|a"),
        ("[à-ï]", "e", "à|ï|ð|\u01E0|\u80E0"),
        ("#[^>]+mailto", "", "#|>|mailto|mail|ab"),
        ("^[a-c]+;$|^é|#$", "<$0>", "a|;|é|#|\n"),
        ("(?s).*é$", "!", "é|\n|a"),
        ("\\b(?:" + string.Join("|", Enumerable.Range(0, 40).Select(number => $"w{number * 7}é")) + "|w1)\\b", "W", "w14é|w1|w|7é| |4é"),
    ];

    /// <summary>Settings that between them have the matcher, the interpreter, and both in turns make the attempts.</summary>
    public static IReadOnlyList<PlannerSettings> AllSettings { get; } =
    [
        PlannerSettings.Default,
        new() { FuelPerUnit = 0, MinListedWords = 2 },
        new() { MaxPatternNodes = 0 },
        new() { FuelPerUnit = -1, MinListedWords = 2 },
    ];

    public static IReadOnlyList<Job> All { get; } =
    [
        .. Rules.Select(rule => Job.Of(new ReplaceSource(rule.Pattern, rule.Replacement, 0))),
        Job.Of(new ReplaceSource("[\\uDC00-\\uDFFF]|x.", "<$0>", 0, Reading.CodeUnits)),
        Job.Of(
            "rewrite\nreplace @\"(\\w+),\" with upper(\"$1\")\nreplace \"(?m)^(Q)?.9\" with \"$1\"\n"
            + "replace \"😀é\" with \"!\"\nreplace \"#+\" with \"\""),
    ];

    /// <summary>Compiled once, for all the tests that use them.</summary>
    public static Lazy<IReadOnlyList<Transducer>> Compiled { get; } = new(() => TestCompiler.Compile(All));

    /// <summary>The same rules, with the interpreter doing some or all of the work.</summary>
    public static Lazy<IReadOnlyList<Transducer>> Interpreted { get; } =
        new(() => TestCompiler.Compile(All.Select((job, index) => job with { Settings = AllSettings[1 + (index % 3)] })));

    /// <summary>Text of exactly the given number of UTF-16 units, in which matches are dense, sparse or absent.</summary>
    public static string Text(Job job, Random random, int length)
    {
        var pattern = (job.Checked.Source as ReplaceSource)?.Pattern;
        var pieces = (Rules.FirstOrDefault(rule => rule.Pattern == pattern).Pieces ?? "ab|,|Q|9|é|#|x").Split('|');
        var (text, density, isAscii) = (new StringBuilder(), random.GetItems([1, 0.8, 0.3, 0.03], 1)[0], random.Next(2) == 0);
        while (text.Length < length)
        {
            var isPiece = random.NextDouble() < density;
            text.Append(isPiece ? pieces[random.Next(pieces.Length)] : Noise[random.Next(isAscii ? 3 : Noise.Length)]);
        }

        // Cut at the front, so that the text ends with a whole piece.
        return text.ToString(text.Length - length, length);
    }
}
