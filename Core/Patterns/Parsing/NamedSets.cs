using System.Collections.Concurrent;
using System.Globalization;
using TransducerGen.Core.Unicode;

namespace TransducerGen.Core.Patterns.Parsing;

/// <summary>Reads <c>\d \s \w \p{...}</c> and their upper-case opposites.</summary>
internal static class NamedSets
{
    // In the order of UnicodeCategory.
    private static readonly string[] CategoryNames =
        "Lu Ll Lt Lm Lo Mn Mc Me Nd Nl No Zs Zl Zp Cc Cf Cs Co Pc Pd Ps Pe Pi Pf Po Sm Sc Sk So Cn".Split(' ');

    // The sets are large, and a definition may name one many thousands of times. Only valid names are kept.
    private static readonly ConcurrentDictionary<(string Escape, bool IgnoreCase), CodePointSet> Known = new();

    private static readonly CodePointSet EcmaScriptDigit = CodePointSet.Range('0', '9');
    private static readonly CodePointSet EcmaScriptSpace = CodePointSet.FromRanges([new('\t', '\r'), new(' ', ' ')]);

    /// <summary>As in .NET, it has the Turkish capital I with a dot.</summary>
    public static CodePointSet EcmaScriptWord { get; } =
        CodePointSet.FromRanges([new('0', '9'), new('A', 'Z'), new('_', '_'), new('a', 'z'), new(0x130, 0x130)]);

    /// <summary>Null, with nothing read, if something else comes next.</summary>
    public static CodePointSet? TryRead(PatternCursor cursor, bool ignoreCase)
    {
        var start = cursor.Position;
        var letter = cursor.Peek(1);
        if (cursor.Peek() != '\\' || letter is not ('d' or 'D' or 's' or 'S' or 'w' or 'W' or 'p' or 'P'))
        {
            return null;
        }

        cursor.Position += 2;
        if (cursor.IsEcmaScript && letter is not ('p' or 'P'))
        {
            return Signed(letter is 'd' or 'D' ? EcmaScriptDigit : letter is 's' or 'S' ? EcmaScriptSpace : EcmaScriptWord);
        }

        var name = letter is 'p' or 'P' ? ReadName(cursor, start) : "";
        cursor.NoteSurrogates(start, name is "C" or "Cs" || name.EndsWith("Surrogates", StringComparison.Ordinal));
        return Known.GetOrAdd((cursor.TextFrom(start), ignoreCase), _ => letter switch
        {
            'd' or 'D' => Signed(UnicodeTables.Digit),
            's' or 'S' => Signed(UnicodeTables.Space),
            'w' or 'W' => Signed(UnicodeTables.Word),
            _ when Category(name, ignoreCase) is { IsEmpty: false } category => Signed(category),

            // .NET takes a block for a list of characters, so case applies after the negation.
            _ when UnicodeTables.Block(name) is { } block => ignoreCase ? UnicodeTables.WithCaseEquivalents(Signed(block)) : Signed(block),
            _ => throw cursor.Error(start, $"'{name}' is not a Unicode category or block. Expected a name such as L, Lu, Nd or IsGreek."),
        });

        CodePointSet Signed(CodePointSet set) => letter < 'a' ? set.Complement() : set;
    }

    private static string ReadName(PatternCursor cursor, int start) =>
        cursor.TryTake('{') && cursor.TakeWhile(c => c == '-' || UnicodeTables.BoundaryWord.Contains(c)) is var name && cursor.TryTake('}')
            ? name
            : throw cursor.Error(start, @"Expected a category or block in braces, as in \p{Lu}.");

    private static CodePointSet Category(string name, bool ignoreCase) => CodePointSet.UnionOf(
        from index in Enumerable.Range(0, CategoryNames.Length)
        let candidate = CategoryNames[index]
        where candidate == name || candidate[..1] == name || (ignoreCase && IsCased(name) && IsCased(candidate))
        select UnicodeTables.Category((UnicodeCategory)index));

    private static bool IsCased(string category) => category is "Lu" or "Ll" or "Lt";
}
