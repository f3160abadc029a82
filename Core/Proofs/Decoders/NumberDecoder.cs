using TransducerGen.Core.Unicode;

namespace TransducerGen.Core.Proofs.Decoders;

/// <summary><c>fromhex</c> and <c>fromdec</c>. Once there is a digit, the state is the number plus one.</summary>
internal sealed class NumberDecoder(int radix) : Decoder
{
    private const int NoNumber = CodePointSet.MaxCodePoint + 2;

    public static NumberDecoder Hexadecimal { get; } = new(16);

    public static NumberDecoder Decimal { get; } = new(10);

    public override CodePointSet Significant { get; } = DigitsOf(radix);

    public override int Step(int state, int character, List<int> output) =>
        DigitOf(character) is var digit && digit < radix ? Math.Min((Math.Max(state - 1, 0) * radix) + digit + 1, NoNumber) : NoNumber;

    public override void Finish(int state, List<int> output) => output.Add(state is Initial or NoNumber ? Replacement : state - 1);

    public override (int Phase, IEnumerable<CodePointRange> Ranges) Prospects(int state)
    {
        if (state is Initial or NoNumber or 1)
        {
            return (state, []);
        }

        var ranges = new List<CodePointRange>();
        for (var (first, count) = (state - 1, 1); first <= CodePointSet.MaxCodePoint; (first, count) = (first * radix, count * radix))
        {
            ranges.Add(new(first, Math.Min(first + count - 1, CodePointSet.MaxCodePoint)));
        }

        return (-ranges.Count, ranges);
    }

    public override bool IsSmall(int state) => state is <= 0x100 or NoNumber;
}
