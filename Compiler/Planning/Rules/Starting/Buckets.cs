using TransducerGen.Compiler.Tuning;

namespace TransducerGen.Compiler.Planning.Rules.Starting;

/// <summary>
/// Shares out rows among the eight buckets of the runtime's probes. At each probe a bucket passes some low nibbles with some high nibbles,
/// so all that share it let each other's mixtures pass too.
/// </summary>
internal static class Buckets
{
    private const int Count = 8;

    // The keys that a unit above ASCII can have: 0, and all from 0x80 on.
    private static readonly Block[] AboveAscii = [new(Lows: 1, Highs: 1), new(Lows: 0xFFFF, Highs: 0xFF00)];

    public static List<ProbeSpec> Assign(List<Row> rows, IReadOnlyList<Column> columns)
    {
        List<int> offsets = [.. columns.Select(column => column.Offset)], masks = [.. columns.Select(column => column.IsLowByte ? 0xFF : 0xFFFF)];
        var entries = rows.SelectMany(row => EntriesOf([.. offsets.Select((offset, probe) => BlocksOf(row[offset], masks[probe]))]));
        List<Block[]> buckets = [.. Enumerable.Range(0, Count).Select(_ => new Block[offsets.Count])];
        foreach (var entry in entries.OrderByDescending(ShareOf))
        {
            var best = buckets.OrderBy(bucket => ShareOf(Join(bucket, entry)) - ShareOf(bucket)).First();
            Join(best, entry).CopyTo(best, 0);
        }

        return [.. offsets.Select((offset, probe) => new ProbeSpec(offset, masks[probe], 0, [.. Enumerable.Range(0, 32).Select(entry => TableEntry(buckets, probe, entry))]))];
    }

    private static byte TableEntry(List<Block[]> buckets, int probe, int entry) => (byte)Enumerable.Range(0, Count)
        .Where(bucket => ((entry < 16 ? buckets[bucket][probe].Lows >> entry : buckets[bucket][probe].Highs >> (entry - 16)) & 1) != 0)
        .Sum(bucket => 1 << bucket);

    // A row becomes one entry for each block of the probe that would lose most by joining its blocks.
    private static IEnumerable<Block[]> EntriesOf(List<List<Block>> blocksOfProbe)
    {
        Block[] joined = [.. blocksOfProbe.Select(blocks => blocks.Aggregate(default(Block), (all, block) => all.Join(block)))];
        var split = Enumerable.Range(0, joined.Length).OrderBy(probe => blocksOfProbe[probe].Sum(block => block.Frequency) / joined[probe].Frequency).First();
        return blocksOfProbe[split].Select(block => joined.Select((whole, probe) => probe == split ? block : whole).ToArray());
    }

    // High nibbles that go with the same low nibbles make one block.
    private static List<Block> BlocksOf(Cell cell, int mask)
    {
        if (mask == 0xFF && cell.IsOpenAboveAscii)
        {
            return [new(Lows: 0xFFFF, Highs: 0xFFFF)];
        }

        var lowsOfHigh = new int[16];
        var letters = cell.Letters ?? [];
        foreach (var key in cell.Set.Ascii.Concat(letters.Select(letter => letter & mask).Where(key => key <= 0xFF)))
        {
            lowsOfHigh[key >> 4] |= 1 << (key & 15);
        }

        var blocks = Enumerable.Range(0, 16).Where(high => lowsOfHigh[high] != 0)
            .GroupBy(high => lowsOfHigh[high], (lows, highs) => new Block(lows, highs.Sum(high => 1 << high)));
        return [.. blocks, .. cell.IsOpenAboveAscii || letters.Any(letter => (letter & mask) > 0xFF) ? AboveAscii : []];
    }

    private static Block[] Join(Block[] bucket, Block[] entry) => [.. bucket.Zip(entry, (mine, theirs) => mine.Join(theirs))];

    private static double ShareOf(Block[] bucket) => bucket.Aggregate(1.0, (share, block) => share * block.Frequency);

    /// <summary>The keys with any of some low nibbles and any of some high nibbles, each given as 16 bits.</summary>
    private readonly record struct Block(int Lows, int Highs)
    {
        public double Frequency
        {
            get
            {
                ulong low = 0, high = 0;
                for (var nibble = 0; nibble < 4; nibble++)
                {
                    low |= ((Highs >> nibble) & 1) != 0 ? (ulong)Lows << (16 * nibble) : 0;
                    high |= ((Highs >> (nibble + 4)) & 1) != 0 ? (ulong)Lows << (16 * nibble) : 0;
                }

                return CharacterFrequency.OfAscii(low, high) + (Highs > 0xFF ? CharacterFrequency.ShareAboveAscii * (Lows == 0xFFFF ? 1 : 0.2) : 0);
            }
        }

        public Block Join(Block other) => new(Lows | other.Lows, Highs | other.Highs);
    }
}
