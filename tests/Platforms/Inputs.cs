using System.Text;

namespace Platforms;

/// <summary>The same texts on every platform, of every length around the sizes of vectors.</summary>
internal static class Inputs
{
    // Each row is a vocabulary. The narrow ones make texts that the stricter examples accept.
    private static readonly string[][] Vocabularies =
    [
        ["a", "b", "aaaaaaaaaaaaaaaaaaa"],
        ["1", "07", "2468013579"],
        ["a,b,c\n", "\"x,1\",yy,zzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzzz,w\r\n", "é,,中\n"],
        ["10.0.0.1 - - [01/Jan/2020:00:00:00 +0000] \"GET /a\\\"b HTTP/1.1\" 200 5\n", "h [t] \"r\" 4 \n"],
        ["Doe, Jane\n", "Ångström, Anders\n"],
        ["the quick brown fox ", "jumps, ", "XMLHttpRequest", "  ", "\n", "2024-02-29", "pat@example.org", "<b>", "<!-- x -->", "a_b-c",
            "|"],
        ["Привет ", "мир", "é", "中文", "😀", "\u0161\u012C\u8061", "\u00A0", " ", ",", "<", "\"", "word", "\t", "&", "|", "7", ";"],
    ];

    public static IEnumerable<string> All()
    {
        var state = 1u;
        foreach (var words in Vocabularies)
        {
            foreach (var length in Enumerable.Range(0, 36).Select(step => 4 * step).Concat([300, 700, 3000]))
            {
                var text = new StringBuilder();
                while (text.Length < length)
                {
                    // Random's sequence is not promised to be the same everywhere.
                    state = (state * 1664525) + 1013904223;
                    text.Append(words[(state >> 16) % words.Length]);
                }

                yield return text.ToString();
            }
        }
    }
}
