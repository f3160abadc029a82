using System.Text;
using TransducerGen.Core.Machines;
using TransducerGen.Core.Unicode;

namespace TransducerGen.Generator.Tests.Harness;

/// <summary>Inputs that get far into a machine and have runs long enough for its vector loops.</summary>
internal static class RandomInputs
{
    // Units that a careless narrowing would take for ASCII, every UTF-8 length, and letters whose other case has another length.
    private static readonly int[] Interesting =
    [
        .. "abzAQ059 ,\"\n\0\u007F\u0080\u00A0éÿ\u0161\u012Cяȿ\u2028中\u8061\uFF2C\uFFFD\uFFFF".Select(unit => (int)unit),
        0xD83D, 0xDE00, 0x1F600, 0x10428, 0x10FFFF,
    ];

    private static readonly byte[][] IllFormed =
    [
        [0x80], [0xBF], [0xC0, 0x80], [0xC3], [0xE2, 0x82], [0xE0, 0x80, 0x80], [0xED, 0xA0, 0x80],
        [0xF0, 0x9F, 0x98], [0xF4, 0x90, 0x80, 0x80], [0xF8], [0xFF],
    ];

    /// <summary>Every length up to past two 32-unit blocks, and some around later multiples.</summary>
    public static IEnumerable<int> Lengths => [.. Enumerable.Range(0, 71), 95, 96, 97, 127, 128, 129, 200, 300, 700];

    /// <summary>Text of exactly the given number of UTF-16 units.</summary>
    public static string Text(Machine machine, Random random, int length)
    {
        var isAscii = random.Next(3) == 0;
        var (text, state, stickiness) = (new StringBuilder(), 0, random.GetItems([0, 0.7, 0.97], 1)[0]);
        for (var index = -1; text.Length < length;)
        {
            if (index < 0 || !Takes(index) || random.NextDouble() >= stickiness)
            {
                index = Enumerable.Range(0, 8).Select(_ => random.Next(machine.Alphabet.Count)).FirstOrDefault(Takes);
            }

            var set = machine.Alphabet.Classes[index];
            var members = Array.FindAll(Interesting, value => set.Contains(value) && (!isAscii || value < 128));
            text.Append(CodePoints.ToText(members.Length > 0 && random.Next(8) > 0 ? members[random.Next(members.Length)] : set.Min));
            state = (machine as StreamingMachine)?.States[state].OnClass[index]?.Target ?? 0;
        }

        return text.ToString(0, length);

        bool Takes(int index) => machine is not StreamingMachine streaming || streaming.States[state].OnClass[index] is not null;
    }

    /// <summary>UTF-8 with broken sequences put in at any place, the middle of a character included.</summary>
    public static byte[] Damaged(string text, Random random)
    {
        List<byte> bytes = [.. Encoding.UTF8.GetBytes(text)];
        for (var count = random.Next(1, 5); count > 0; count--)
        {
            bytes.InsertRange(random.Next(bytes.Count + 1), IllFormed[random.Next(IllFormed.Length)]);
        }

        return [.. bytes];
    }
}
