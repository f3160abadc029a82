using TransducerGen.Compiler.Planning.Rules;
using TransducerGen.Core.Functions;
using TransducerGen.Core.Unicode;

namespace TransducerGen.Compiler.Emit;

/// <summary>Packs the data of rules, for generated code and for the tool, which hands it to the runtime without any.</summary>
internal static class RulePacking
{
    /// <param name="aboveAscii">Gives <see cref="SetLayout.AboveAscii"/>, from the packed ranges and the set that they belong to.</param>
    public static SetLayout Layout(CodePointSet set, bool readsCodeUnits, Func<string, CodePointSet, string> aboveAscii)
    {
        var last = readsCodeUnits ? char.MaxValue : CodePointSet.MaxCodePoint;
        var isInverted = set.Contains(last);
        var listed = isInverted ? set.Complement() : set;
        var ascii = listed.Intersect(CodePointSet.Ascii).Ranges.Select(range => $"{(char)range.First}{(char)range.Last}");
        var others = listed.Intersect(CodePointSet.Range(128, last));
        return new(string.Concat(ascii), others.IsEmpty ? null : aboveAscii(Ranges(others), listed), isInverted);
    }

    /// <summary>For a WordList.</summary>
    public static string WordList(Words words)
    {
        var packer = new NumberPacker();
        var letters = words.Rows.SelectMany(word => word).Where(letter => letter.Min != letter.Max).Distinct();
        var cases = letters.SelectMany(letter => letter.CodePoints.Skip(1), (letter, other) => (other, letter.Min));
        packer.AddList([.. cases], pair => packer.Add(pair.other, pair.Min));
        packer.AddList(words.Rows, word => packer.AddList(word, letter => packer.Add(letter.Min)));
        return packer.ToString();
    }

    /// <summary>In the order in which a pattern has them, so the two can share one list.</summary>
    public static Words KeysOf(Table table)
    {
        var letters = new Dictionary<int, CodePointSet>();
        return new([.. table.Entries.Select(entry => CodePoints.Of(entry.Key).Select(LetterOf).ToList())]);

        CodePointSet LetterOf(int character) => letters.TryGetValue(character, out var letter) ? letter : letters[character] =
            table.IgnoresCase ? UnicodeTables.WithCaseEquivalents(CodePointSet.Of(character)) : CodePointSet.Of(character);
    }

    public static string ValuesOf(Table table)
    {
        var packer = new NumberPacker();
        packer.AddList(table.Entries, entry => packer.AddList(entry.Value.ToCharArray(), unit => packer.Add(unit)));
        return packer.ToString();
    }

    private static string Ranges(CodePointSet members)
    {
        var packer = new NumberPacker();
        var bound = 0;
        packer.Add(2 * members.Ranges.Count);
        foreach (var (first, last) in members.Ranges)
        {
            packer.Add(first - bound, last + 1 - first);
            bound = last + 1;
        }

        return packer.ToString();
    }
}
