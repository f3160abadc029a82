using TransducerGen.Core.Machines;
using TransducerGen.Core.Unicode;

namespace TransducerGen.Compiler.Tuning;

/// <summary>A rough guess at how often characters occur in a mix of prose, logs, markup and code. It steers speed, never results.</summary>
internal static class CharacterFrequency
{
    public const double ShareAboveAscii = 0.06;

    // Occurrences in a thousand characters. Any other printable character counts 0.5, and a control character next to nothing.
    private static readonly (string Characters, double Each)[] Groups =
    [
        (" ", 130), ("e", 65), ("taoin", 42), ("srh", 32), ("dlcum", 18), (".\n", 18), ("fpgwyb,012", 12), ("3456789\"/-", 8),
        ("vk:\r", 5), ("<>='", 3.5), ("ABCDEFGHILMNOPRSTW();_\t", 2), ("xjqz", 1),
    ];

    private static readonly double[] Table = MakeTable();

    /// <summary>A letter or a mark from each of the commonest scripts above ASCII.</summary>
    public static IReadOnlyList<int> CommonAboveAscii { get; } = [0xE9, 0x3B1, 0x430, 0x43E, 0x627, 0x915, 0x2019, 0x306E, 0x7684, 0xC774];

    /// <summary>The share of all characters that are in the set, from 0 to 1.</summary>
    public static double Of(CodePointSet set)
    {
        var share = 0.0;
        for (var index = 0; index < set.Ranges.Count && set.Ranges[index].First < 128; index++)
        {
            for (var character = set.Ranges[index].First; character <= Math.Min(127, set.Ranges[index].Last); character++)
            {
                share += Table[character];
            }
        }

        return share + (ShareAboveAscii * CommonAboveAscii.Count(set.Contains) / CommonAboveAscii.Count) + (set.IsEmpty ? 0 : 1e-6);
    }

    public static double Of(Alphabet alphabet, IEnumerable<int> classes) => classes.Sum(index => Of(alphabet.Classes[index]));

    public static double OfAscii(int character) => Table[character];

    /// <summary>For a bit for each of the first 64 characters, and for each of the next 64.</summary>
    public static double OfAscii(ulong low, ulong high)
    {
        var share = 0.0;
        for (var character = 0; (low | high) != 0; character++, low >>= 1, high >>= 1)
        {
            share += ((low & 1) * Table[character]) + ((high & 1) * Table[64 + character]);
        }

        return share;
    }

    private static double[] MakeTable()
    {
        var counts = Enumerable.Range(0, 128)
            .Select(character => Groups.Where(group => group.Characters.Contains((char)character)).Select(group => group.Each)
                .DefaultIfEmpty(char.IsControl((char)character) ? 0.01 : 0.5).First())
            .ToList();
        var total = counts.Sum();
        return [.. counts.Select(count => count / total * (1 - ShareAboveAscii))];
    }
}
