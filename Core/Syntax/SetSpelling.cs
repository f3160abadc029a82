using System.Globalization;
using TransducerGen.Core.Patterns.Parsing;
using TransducerGen.Core.Unicode;

namespace TransducerGen.Core.Syntax;

/// <summary>Finds a short class for a set of code points, so that one built from <c>\w</c> is not spelt as hundreds of ranges.</summary>
internal static class SetSpelling
{
    private const int FewRanges = 6;

    // Larger sets first, so that the greedy cover takes \p{L} rather than its five parts.
    private static readonly Lazy<(string Spelling, CodePointSet Set)[]> Named = new(() =>
    [
        .. @"\w \d \s".Split(' ')
            .Concat("L M N P S Z C Lu Ll Lt Lm Lo Mn Mc Me Nl No Pc Pd Ps Pe Pi Pf Po Sm Sc Sk So Zs Cf Cn".Split(' ')
                .Select(name => $@"\p{{{name}}}"))
            .Select(spelling => (spelling, CharacterClassParser.Parse($"[{spelling}]", 0).Set!)),
    ]);

    public static string Of(CodePointSet set)
    {
        if (set.IsEmpty)
        {
            return @"[^\s\S]";
        }

        var (members, excess) = Cover(set);
        var positive = $"[{members}{Subtract(excess)}]";
        (members, excess) = Cover(set.Complement());
        var negative = excess.IsEmpty ? $"[^{members}]" : $@"[\s\S-[{members}{Subtract(excess)}]]";
        return negative.Length < positive.Length ? negative : positive;
    }

    // The members spell the set and the excess together.
    private static (string Members, CodePointSet Excess) Cover(CodePointSet set)
    {
        var (names, rest, excess) = ("", set, CodePointSet.Empty);
        var outside = set.Complement();
        for (var i = 0; rest.Ranges.Count > FewRanges && i < Named.Value.Length; i++)
        {
            var (spelling, named) = Named.Value[i];
            var (newRest, newExcess) = (rest.Except(named), excess.Union(named.Intersect(outside)));

            // A name that overshoots by much saves ranges now, and keeps a better one from being taken.
            var overshoot = newExcess.Ranges.Count - excess.Ranges.Count;
            if (rest.Ranges.Count - newRest.Ranges.Count > 1 + (4 * overshoot))
            {
                (names, rest, excess) = (names + spelling, newRest, newExcess);
            }
        }

        return (names + Ranges(rest), excess);
    }

    private static string Subtract(CodePointSet excess) => excess.IsEmpty ? "" : $"-[{Ranges(excess)}]";

    private static string Ranges(CodePointSet set) => string.Concat(set.Ranges.Select(range => (range.Last - range.First) switch
    {
        0 => Member(range.First),
        1 => Member(range.First) + Member(range.Last),
        _ => $"{Member(range.First)}-{Member(range.Last)}",
    }));

    // Written as \uXXXX, a high and a low surrogate side by side would be read as one character.
    private static string Member(int codePoint) =>
        CodePoints.IsSurrogate(codePoint)
            ? @"\U" + codePoint.ToString("X8", CultureInfo.InvariantCulture)
            : SourceSpelling.Escape(codePoint, "[]^-");
}
