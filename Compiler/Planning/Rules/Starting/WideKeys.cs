using TransducerGen.Compiler.Tuning;

namespace TransducerGen.Compiler.Planning.Rules.Starting;

/// <summary>What a probe with buckets sees of a character above ASCII.</summary>
internal enum Sight
{
    /// <summary>A UTF-16 unit under the probe's mask, narrowed to a byte.</summary>
    Narrowed,

    /// <summary>The page of a UTF-16 unit, as the runtime's Probe defines it.</summary>
    Page,

    /// <summary>A byte of UTF-8.</summary>
    Byte,
}

/// <summary>The keys that the characters of a set above ASCII can have.</summary>
internal static class WideKeys
{
    private const int Replacement = 0xFFFD;

    /// <summary>Whether so few scripts have members that text in most others is told from them.</summary>
    public static bool AreSelective(RoughSet set) => Pages(set) is var pages
        && 2 * CharacterFrequency.CommonAboveAscii.Count(sample => pages.Overlaps(Block.Of([PageOf(sample)]).Single()))
            <= CharacterFrequency.CommonAboveAscii.Count;

    public static Block Pages(RoughSet set)
    {
        var hasHalves = set.MayHold(0x10000, int.MaxValue) || set.MayHold(Replacement, Replacement);
        var firsts = Enumerable.Range(0, 128).Select(page => Math.Max(0x80, page << 9));
        return Joined(firsts.Where(IsUsed).Select(PageOf));

        bool IsUsed(int first) => set.MayHold(first, first | 0x1FF) || (hasHalves && char.IsSurrogate((char)first));
    }

    /// <summary>The bytes with which members start. Any byte that is ill-formed is U+FFFD.</summary>
    public static Block LeadBytes(RoughSet set) => Joined(Enumerable.Range(0x80, 0x80).Where(lead => lead switch
    {
        _ when set.MayHold(Replacement, Replacement) => true,
        < 0xC2 or > 0xF4 => false,
        < 0xE0 => set.MayHold((lead & 0x1F) << 6, ((lead & 0x1F) << 6) | 0x3F),
        < 0xF0 => set.MayHold(Math.Max(0x800, (lead & 0xF) << 12), ((lead & 0xF) << 12) | 0xFFF),
        _ => set.MayHold(Math.Max(0x10000, (lead & 7) << 18), ((lead & 7) << 18) | 0x3FFFF),
    }));

    private static int PageOf(int unit) => 0x80 | (unit >> 9);

    private static Block Joined(IEnumerable<int> keys) => Block.Of(keys).Aggregate(default(Block), (all, block) => all.Join(block));
}
