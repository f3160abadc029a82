using TransducerGen.Core.Unicode;

namespace TransducerGen.Core.Proofs.Decoders;

/// <summary>
/// <c>fromutf8</c>. From its lowest bits up, a state has the first digit of a byte plus one, how many bytes of a character
/// are missing, how many it has in all, and the bits of those that have come.
/// </summary>
internal sealed class Utf8Decoder : Decoder
{
    private const int DigitMask = 0x1F;
    private const int MissingShift = 5;
    private const int LengthShift = 7;
    private const int BitsShift = 10;

    public static Utf8Decoder Instance { get; } = new();

    public override CodePointSet Significant { get; } = DigitsOf(16);

    public override int Step(int state, int character, List<int> output)
    {
        var (digit, first, sequence) = (DigitOf(character), (state & DigitMask) - 1, state & ~DigitMask);
        return digit == 16 ? sequence : first < 0 ? sequence | (digit + 1) : Take(sequence, (first << 4) | digit, output);
    }

    public override void Finish(int state, List<int> output)
    {
        if (MissingIn(state) > 0)
        {
            output.Add(Replacement);
        }
    }

    // Only straight after the first byte can some of the range be ill-formed.
    public override (int Phase, IEnumerable<CodePointRange> Ranges) Prospects(int state) =>
        MissingIn(state) == 0 || MissingIn(state) == LengthIn(state) - 1
            ? (state, [])
            : (-(state & ((1 << BitsShift) - 1)), [RangeOf(state >> BitsShift, MissingIn(state))]);

    public override bool IsSmall(int state) => LengthIn(state) <= 2 && state >> BitsShift <= 3;

    private static int MissingIn(int state) => (state >> MissingShift) & 3;

    private static int LengthIn(int state) => (state >> LengthShift) & 7;

    private static CodePointRange RangeOf(int bits, int missing) => new(bits << (6 * missing), ((bits + 1) << (6 * missing)) - 1);

    private static int Take(int sequence, int value, List<int> output)
    {
        if (sequence != Initial)
        {
            var (bits, missing, length) = (((sequence >> BitsShift) << 6) | (value & 0x3F), MissingIn(sequence) - 1, LengthIn(sequence));
            if ((value & 0xC0) == 0x80 && IsWellFormed(RangeOf(bits, missing).First, length))
            {
                return Continue(bits, missing, length, output);
            }

            output.Add(Replacement);
        }

        return value switch
        {
            < 0x80 => Continue(value, 0, 1, output),
            >= 0xC2 and < 0xE0 => Continue(value & 0x1F, 1, 2, output),
            >= 0xE0 and < 0xF0 => Continue(value & 0x0F, 2, 3, output),
            >= 0xF0 and < 0xF5 => Continue(value & 0x07, 3, 4, output),
            _ => Continue(Replacement, 0, 1, output),
        };
    }

    private static bool IsWellFormed(int character, int length) => length switch
    {
        3 => character >= 0x800 && !CodePoints.IsSurrogate(character),
        4 => character is >= 0x10000 and <= CodePointSet.MaxCodePoint,
        _ => true,
    };

    private static int Continue(int bits, int missing, int length, List<int> output)
    {
        if (missing > 0)
        {
            return (bits << BitsShift) | (length << LengthShift) | (missing << MissingShift);
        }

        output.Add(bits);
        return Initial;
    }
}
