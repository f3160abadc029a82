using System.Text;

namespace TransducerGen.Generator.Tests.Harness;

/// <summary>Rules that get a sieve, alone and as stages, over sets with none, all and some of the characters above ASCII.</summary>
internal static class SieveJobs
{
    private static readonly string[] Rules =
    [
        .. from set in (string[])["[-_ ]", "[^a-z]", @"[\sé]", @"[\0\x7F]", @"\s", @"\D", @"\w"]
           from repetition in (string[])["", "+"]
           from replacement in (string[])["", " ", "a"]
           select $"replace @\"{set}{repetition}\" with \"{replacement}\"",
    ];

    public static Lazy<IReadOnlyList<Transducer>> Compiled { get; } = new(() => TestCompiler.Compile(
    [
        .. Rules.Select(Job.Of),
        .. Rules.Select((rule, index) => Job.Of($"{rule}\nthen replace \"(b)(a)\" with \"$2$1\"\nthen {Rules[index * 7 % Rules.Length]}")),
    ]));

    /// <summary>Text with dense matches and some long runs, in which characters above ASCII are absent, rare or common.</summary>
    public static string Text(Random random, int length)
    {
        string[] ascii = ["a", "b", "-", "_", " ", "\t", "\0", "\u007F"];

        // U+0481 and U+065F end ranges of the sets, and U+0482 and U+0660 follow them.
        string[] others =
            ["é", "\u2003", "\u0161", "\u0085", "ж", "\u0481", "\u0482", "\u065F", "\u0660", "\u8020", "\uD7FF", "😀", "\uD83D"];
        var (text, shareOfOthers) = (new StringBuilder(), random.GetItems([0, 0, 0.005, 0.3, 0.8], 1)[0]);
        while (text.Length < length)
        {
            var piece = random.GetItems(random.NextDouble() < shareOfOthers ? others : ascii, 1)[0];
            text.Insert(text.Length, piece, count: random.Next(60) == 0 ? 20 : 1);
        }

        return text.ToString(0, length);
    }
}
