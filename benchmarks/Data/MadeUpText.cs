using System.Text;

namespace TransducerGen.Benchmarks;

/// <summary>Stand-ins for the real files, with about their line lengths and their share of special characters.</summary>
internal static class MadeUpText
{
    private static readonly string[] EnglishWords =
        "the a of and to in that it was he his you I with upon which very little matter window morning remarked Holmes it's".Split(' ');
    private static readonly string[] RussianWords =
        "и в не на что он с как это был однако дорога город человек совершенно говорить весьма".Split(' ');
    private static readonly string[] Tags = ["p", "li", "span", "td", "div"];

    public static string For(string file) => file switch
    {
        Corpus.Log => Lines(4000, LogLine),
        Corpus.Airports => Lines(3400, random =>
            $"{random.Next(0x1000):X3},{(random.Next(300) == 0 ? "\"Field, North\"" : Words(random, EnglishWords, 3))},"
            + $"{Words(random, EnglishWords, 2)},TX,USA,{Angle(random)},-{Angle(random)}\n"),
        Corpus.Weather => Lines(1500, random =>
            $"{new DateOnly(2012, 1, 1).AddDays(random.Next(1500)):yyyy-MM-dd},{random.Next(200) / 10.0:F1},"
            + $"{random.Next(300) / 10.0:F1},{random.Next(150) / 10.0:F1},4.5,rain\n"),
        Corpus.English => Lines(10_000, random => random.Next(4) == 0
            ? $"\"{Words(random, EnglishWords, 11)},\" he said.\r\n"
            : $"{Words(random, EnglishWords, 13)},\r\n"),
        Corpus.Russian => Lines(
            1500,
            random => $"{Words(random, RussianWords, 25)}, {(random.Next(2) == 0 ? "«да»" : "да")} — {Words(random, RussianWords, 20)}.\n"),
        _ => Lines(2500, HtmlLine),
    };

    public static string LogLine(Random random) =>
        $"10.0.{random.Next(256)}.{random.Next(256)} - - [17/May/2015:10:{random.Next(60):00}:{random.Next(60):00} +0000] "
        + $"\"GET /{Words(random, EnglishWords, random.Next(1, 9)).Replace(' ', '/')}.html HTTP/1.1\" "
        + $"{(random.Next(9) == 0 ? 404 : 200)} {random.Next(99_999)} "
        + $"\"http://example.com/{Words(random, EnglishWords, random.Next(6)).Replace(' ', '-')}\" "
        + $"\"Browser/5.0 ({Words(random, EnglishWords, random.Next(8, 20))})\"\n";

    private static string HtmlLine(Random random)
    {
        var tag = Tags[random.Next(Tags.Length)];
        var words = new string(random.GetItems<char>("火星是太阳系的第四颗行星，。", random.Next(30)));
        var page = Words(random, EnglishWords, 3).Replace(' ', '_');
        return $"<{tag} class=\"c{random.Next(99)}\"><a href=\"/wiki/{page}?a=1&amp;b=2\">{words}</a>{words}</{tag}>\n";
    }

    private static string Angle(Random random) => $"{20 + (random.NextDouble() * 70):F8}";

    private static string Words(Random random, string[] words, int count) => string.Join(' ', random.GetItems(words, count));

    private static string Lines(int count, Func<Random, string> line)
    {
        var random = new Random(1);
        return new StringBuilder().AppendJoin("", Enumerable.Range(0, count).Select(_ => line(random))).ToString();
    }
}
