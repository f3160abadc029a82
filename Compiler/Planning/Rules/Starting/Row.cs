using System.Text;
using TransducerGen.Compiler.Tuning;
using TransducerGen.Core.Unicode;

namespace TransducerGen.Compiler.Planning.Rules.Starting;

/// <summary>The code units that can stand at one offset.</summary>
/// <param name="Set">
/// If <paramref name="Letters"/> is null, any unit of its members above ASCII counts, and the cell is <i>open</i>.
/// </param>
/// <param name="Letters">The few units above ASCII that count.</param>
internal sealed record Cell(RoughSet Set, IReadOnlyList<int>? Letters = null)
{
    // A pattern that spells a letter is used on text in that script. The first byte of a letter says little more than the script.
    private const double LetterFrequency = 0.01;
    private const double MostLetterFrequency = 0.2;
    private const double LeadByteFrequency = 0.25;

    public static Cell Any { get; } = new(RoughSet.All);

    public bool IsOpenAboveAscii => Set.HasAboveAscii && Letters is null;

    public double Frequency { get; init; } =
        Letters is null ? Set.Frequency : Set.OnlyAscii.Frequency + Math.Min(Letters.Count * LetterFrequency, MostLetterFrequency);

    /// <summary>As a probe sees it. Above Latin-1 it tells only that a unit is not ASCII, or else only its low byte.</summary>
    public double FrequencyBy(bool lowByte) =>
        lowByte && IsOpenAboveAscii ? 1
        : Letters is null || Letters.Max() <= 0xFF ? Frequency
        : lowByte ? Frequency + Letters.Select(letter => letter & 0xFF).Where(key => key < 128).Sum(CharacterFrequency.OfAscii)
        : Frequency + CharacterFrequency.ShareAboveAscii;

    /// <summary>A cell for each byte of a letter above ASCII; empty if its cases differ in length.</summary>
    public IEnumerable<Cell> InUtf8()
    {
        List<byte[]> cases = [.. Letters!.Select(letter => Encoding.UTF8.GetBytes(CodePoints.ToText(letter)))];
        return Enumerable.Range(0, cases.TrueForAll(bytes => bytes.Length == cases[0].Length) ? cases[0].Length : 0).Select(index =>
            new Cell(Set, [.. cases.Select(bytes => (int)bytes[index]).Distinct()]) is var cell && index == 0
                ? cell with { Frequency = LeadByteFrequency }
                : cell);
    }

    public bool Covers(Cell other) => (other.Set.Low & ~Set.Low, other.Set.High & ~Set.High) == (0, 0)
        && (IsOpenAboveAscii ? Set.CoversAboveAscii(other.Set)
            : !other.Set.HasAboveAscii || (other.Letters is { } letters && letters.All((Letters ?? []).Contains)));

    public Cell Union(Cell other) => new(
        Set.Union(other.Set),
        IsOpenAboveAscii || other.IsOpenAboveAscii || (Letters ?? other.Letters) is null
            ? null
            : [.. (Letters ?? []).Union(other.Letters ?? [])]);
}

/// <summary>One way in which the text at a place can begin, in code units. Every match begins as some row of its pattern does.</summary>
/// <param name="Ahead">From the place on.</param>
/// <param name="Behind">Before the place, the nearest first. They do not bind where the text has not that many.</param>
/// <param name="IsOpen">Whether the next part of the pattern is known to stand right after <paramref name="Ahead"/>.</param>
/// <param name="Boundary">If <c>\b</c> stands at the place, its word characters.</param>
internal sealed record Row(IReadOnlyList<Cell> Ahead, IReadOnlyList<Cell> Behind, bool IsOpen = true, CodePointSet? Boundary = null)
{
    public static Row Empty { get; } = new([], []);

    public Cell this[int offset] =>
        offset >= Ahead.Count || ~offset >= Behind.Count ? Cell.Any : offset >= 0 ? Ahead[offset] : Behind[~offset];

    public Row Closed() => this with { IsOpen = false };

    /// <summary>Whether all text that begins as the other row does also begins as this one does.</summary>
    public bool Covers(Row other) => Ahead.Count <= other.Ahead.Count
        && Enumerable.Range(-Behind.Count, Behind.Count + Ahead.Count).All(offset => this[offset].Covers(other[offset]));

    public Row Union(Row other) => new(
        [.. Ahead.Zip(other.Ahead, (mine, theirs) => mine.Union(theirs))],
        [.. Behind.Zip(other.Behind, (mine, theirs) => mine.Union(theirs))],
        IsOpen && other.IsOpen && Ahead.Count == other.Ahead.Count);

    /// <summary>The same in bytes. Only letters above ASCII make a difference, as any other such character ends a row.</summary>
    public Row InUtf8()
    {
        List<Cell> ahead = [];
        foreach (var cell in Ahead)
        {
            List<Cell> bytes = cell.Letters is null ? [cell] : (cell.Set.Low | cell.Set.High) == 0 ? [.. cell.InUtf8()] : [];
            ahead.AddRange(bytes.Count > 0 ? bytes : [new(cell.Set)]);
            if (bytes.Count == 0 || cell.IsOpenAboveAscii)
            {
                break;
            }
        }

        return this with { Ahead = ahead };
    }
}
