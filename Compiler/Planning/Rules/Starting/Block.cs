using TransducerGen.Compiler.Tuning;

namespace TransducerGen.Compiler.Planning.Rules.Starting;

/// <summary>The keys with any of some low nibbles and any of some high nibbles, each given as 16 bits.</summary>
internal readonly record struct Block(int Lows, int Highs)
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

            var aboveAscii = Highs > 0xFF ? CharacterFrequency.ShareAboveAscii * (Lows == 0xFFFF ? 1 : 0.2) : 0;
            return CharacterFrequency.OfAscii(low, high) + aboveAscii;
        }
    }

    /// <summary>Blocks that hold just these keys. High nibbles that go with the same low nibbles make one.</summary>
    public static IEnumerable<Block> Of(IEnumerable<int> keys)
    {
        var lowsOfHigh = new int[16];
        foreach (var key in keys)
        {
            lowsOfHigh[key >> 4] |= 1 << (key & 15);
        }

        return Enumerable.Range(0, 16).Where(high => lowsOfHigh[high] != 0)
            .GroupBy(high => lowsOfHigh[high], (lows, highs) => new Block(lows, highs.Sum(high => 1 << high)));
    }

    /// <summary>
    /// The runtime's table for up to eight: an entry for each low nibble and then each high one, with a bit for each block.
    /// </summary>
    public static byte[] Table(IReadOnlyList<Block> blocks) =>
    [
        .. Enumerable.Range(0, 32).Select(entry => (byte)blocks
            .Select((block, index) => ((entry < 16 ? block.Lows >> entry : block.Highs >> (entry - 16)) & 1) << index)
            .Sum()),
    ];

    public bool Overlaps(Block other) => (Lows & other.Lows) != 0 && (Highs & other.Highs) != 0;

    public Block Join(Block other) => new(Lows | other.Lows, Highs | other.Highs);
}
