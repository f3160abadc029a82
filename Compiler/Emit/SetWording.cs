using System.Collections.Concurrent;
using TransducerGen.Core.Syntax;
using TransducerGen.Core.Unicode;

namespace TransducerGen.Compiler.Emit;

/// <summary>What generated code calls a set of characters: as an identifier, and in a comment.</summary>
/// <param name="Name">Such as <c>WordOrHyphen</c>.</param>
/// <param name="Spelling">Such as <c>[\w\-]</c>.</param>
internal sealed record SetWording(string Name, string Spelling)
{
    private const int MostSpeltRanges = 40;
    private const int MostRemembered = 1_000;

    private static readonly ConcurrentDictionary<CodePointSet, SetWording> Remembered = new();

    public static SetWording Of(CodePointSet set) =>
        Remembered.TryGetValue(set, out var known) ? known
            : Remembered.Count < MostRemembered ? Remembered[set] = Describe(set)
            : Describe(set);

    private static SetWording Describe(CodePointSet set)
    {
        var (isInverted, known, rest) = SetNames.Split(set);
        var listed = isInverted ? set.Complement() : set;
        List<string> spellings = [.. known.Select(part => part.Spelling)];
        if (listed.IsEmpty || rest.Ranges.Count > MostSpeltRanges)
        {
            var whole = listed.IsEmpty ? (isInverted ? @"[\s\S]" : @"[^\s\S]") : SourceSpelling.OfSet(set);
            return new(listed.IsEmpty ? SetNames.Of(set) : CategoriesIn(whole, isInverted), whole);
        }

        spellings.AddRange(rest.Ranges.Select(range => Spell(range.First) + (range.Last - range.First) switch
        {
            0 => "",
            1 => Spell(range.Last),
            _ => "-" + Spell(range.Last),
        }));
        var isBare = !isInverted && spellings is [@"\w" or @"\d" or @"\s"];
        return new(SetNames.Of(set), isBare ? spellings[0] : $"[{(isInverted ? "^" : "")}{string.Concat(spellings)}]");
    }

    private static string CategoriesIn(string spelling, bool isInverted) =>
        (isInverted ? "NotCategory" : "Category")
            + string.Concat(spelling.Split('{').Skip(1).Take(SetNames.MostParts).Select(part => part.Split('}')[0]));

    private static string Spell(int character) => character switch
    {
        '\t' => @"\t",
        '\n' => @"\n",
        '\r' => @"\r",
        '\\' or '[' or ']' or '^' or '-' => $@"\{(char)character}",
        _ => CodePoints.ToText(character),
    };
}
