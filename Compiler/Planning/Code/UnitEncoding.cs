using System.Text;
using TransducerGen.Compiler.Tuning;
using TransducerGen.Core;
using TransducerGen.Core.Unicode;

namespace TransducerGen.Compiler.Planning;

/// <summary>All that differs between UTF-16 and UTF-8 in generated code.</summary>
internal sealed record UnitEncoding(string Name, string UnitType, bool IsUtf8)
{
    private static readonly CodePointSet Surrogates = CodePointSet.Range(0xD800, 0xDFFF);
    private static readonly CodePointSet AboveAscii = CodePointSet.Ascii.Complement();

    public static UnitEncoding Utf16 { get; } = new("Utf16", "char", IsUtf8: false);

    public static UnitEncoding Utf8 { get; } = new("Utf8", "byte", IsUtf8: true);

    public static IReadOnlyList<UnitEncoding> Both { get; } = [Utf16, Utf8];

    /// <summary>The runtime's way of saying "every unit above ASCII", in either encoding.</summary>
    public static EquatableArray<CodePointRange> AllAboveAscii { get; } = [new(0x80, 0xFFFF)];

    /// <summary>The characters that take more than one code unit.</summary>
    public CodePointSet MultiUnit => IsUtf8 ? AboveAscii : CodePointSet.Range(0x10000, CodePointSet.MaxCodePoint);

    public int LengthOf(string text) => IsUtf8 ? Encoding.UTF8.GetByteCount(text) : text.Length;

    /// <summary>The characters at which a loop must stop.</summary>
    public CodePointSet StopsOf(LoopPlan loop) =>
        loop.Passed.Complement().Union(loop.NeedsSingleUnits ? MultiUnit : CodePointSet.Empty);

    /// <summary>
    /// At most two ranges of code units that hold the first unit of each member above ASCII. They may hold more, which only costs
    /// a needless stop. A scan to the right never stops inside a character: they hold all surrogates or none, and in UTF-8 only lead bytes.
    /// </summary>
    public EquatableArray<CodePointRange> FirstUnitsAboveAscii(CodePointSet set)
    {
        var units = FirstUnits(set.Intersect(AboveAscii)).Ranges;
        if (units.IsEmpty)
        {
            return [];
        }

        // Leave open the gap that lets the most everyday text pass.
        List<int> common = [.. CharacterFrequency.CommonAboveAscii.Select(FirstUnit)];
        var split = Enumerable.Range(1, units.Count - 1)
            .OrderByDescending(index => common.Count(unit => unit > units[index - 1].Last && unit < units[index].First))
            .ThenByDescending(index => units[index].First - units[index - 1].Last)
            .FirstOrDefault();
        EquatableArray<CodePointRange> ranges = split == 0
            ? units
            : [new(units[0].First, units[split - 1].Last), new(units[split].First, units[^1].Last)];

        // Any ill-formed byte counts as U+FFFD.
        var needsAll = (IsUtf8 && set.Contains(0xFFFD)) || common.All(CodePointSet.FromRanges(ranges).Contains);
        return needsAll ? AllAboveAscii : ranges;
    }

    private CodePointSet FirstUnits(CodePointSet set) => IsUtf8
        ? CodePointSet.FromRanges(set.Ranges.Select(range => new CodePointRange(FirstUnit(range.First), FirstUnit(range.Last))))
        : set.Except(MultiUnit)
            .Union(set.Overlaps(0xD800, 0xDFFF) || set.Overlaps(0x10000, CodePointSet.MaxCodePoint) ? Surrogates : CodePointSet.Empty);

    private int FirstUnit(int codePoint) => !IsUtf8 ? codePoint : codePoint switch
    {
        < 0x800 => 0xC0 | (codePoint >> 6),
        < 0x10000 => 0xE0 | (codePoint >> 12),
        _ => 0xF0 | (codePoint >> 18),
    };
}
