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

    public static List<ProbeSpec> Assign(List<Row> rows, IReadOnlyList<Column> columns, Sight sight)
    {
        List<int> offsets = [.. columns.Select(column => column.Offset)];
        List<int> masks = [.. columns.Select(column => column.IsLowByte ? 0xFF : 0xFFFF)];
        var entries = rows.SelectMany(row =>
            EntriesOf([.. offsets.Select((offset, probe) => BlocksOf(row[offset], masks[probe], sight, isAhead: offset >= 0))]));
        List<Block[]> buckets = [.. Enumerable.Range(0, Count).Select(_ => new Block[offsets.Count])];
        foreach (var entry in entries.OrderByDescending(ShareOf))
        {
            var best = buckets.OrderBy(bucket => ShareOf(Join(bucket, entry)) - ShareOf(bucket)).First();
            Join(best, entry).CopyTo(best, 0);
        }

        return [.. offsets.Select((offset, probe) => new ProbeSpec(offset, MaskOf(probe), 0, TableOf(probe)))];

        int? MaskOf(int probe) => sight == Sight.Page ? null : masks[probe];

        byte[] TableOf(int probe) => Block.Table(buckets.ConvertAll(bucket => bucket[probe]));
    }

    // A row becomes one entry for each block of the probe that would lose most by joining its blocks.
    private static IEnumerable<Block[]> EntriesOf(List<List<Block>> blocksOfProbe)
    {
        Block[] joined = [.. blocksOfProbe.Select(blocks => blocks.Aggregate(default(Block), (all, block) => all.Join(block)))];
        var split = Enumerable.Range(0, joined.Length)
            .OrderBy(probe => blocksOfProbe[probe].Sum(block => block.Frequency) / joined[probe].Frequency)
            .First();
        return blocksOfProbe[split].Select(block => joined.Select((whole, probe) => probe == split ? block : whole).ToArray());
    }

    private static List<Block> BlocksOf(Cell cell, int mask, Sight sight, bool isAhead)
    {
        if (cell.Set.HasAboveAscii && (sight == Sight.Page || (sight == Sight.Byte && isAhead && cell.IsOpenAboveAscii)))
        {
            return [.. Block.Of(cell.Set.Ascii), sight == Sight.Page ? WideKeys.Pages(cell.Set) : WideKeys.LeadBytes(cell.Set)];
        }

        if (mask == 0xFF && cell.IsOpenAboveAscii)
        {
            return [new(Lows: 0xFFFF, Highs: 0xFFFF)];
        }

        var letters = cell.Letters ?? [];
        var blocks = Block.Of(cell.Set.Ascii.Concat(letters.Select(letter => letter & mask).Where(key => key <= 0xFF)));
        return [.. blocks, .. cell.IsOpenAboveAscii || letters.Any(letter => (letter & mask) > 0xFF) ? AboveAscii : []];
    }

    private static Block[] Join(Block[] bucket, Block[] entry) => [.. bucket.Zip(entry, (mine, theirs) => mine.Join(theirs))];

    private static double ShareOf(Block[] bucket) => bucket.Aggregate(1.0, (share, block) => share * block.Frequency);
}
