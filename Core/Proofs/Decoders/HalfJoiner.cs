using TransducerGen.Core.Unicode;

namespace TransducerGen.Core.Proofs.Decoders;

/// <summary>
/// Makes one character of two surrogate halves that stand side by side. The state is the high half that is waiting, if any.
/// </summary>
internal sealed class HalfJoiner : Decoder
{
    private const int FirstHigh = 0xD800;
    private const int FirstLow = 0xDC00;
    private const int LastLow = 0xDFFF;

    public static HalfJoiner Instance { get; } = new();

    public override CodePointSet Significant { get; } = CodePointSet.Range(FirstHigh, LastLow);

    public override int Step(int state, int character, List<int> output)
    {
        if (state != Initial && character is >= FirstLow and <= LastLow)
        {
            output.Add(Pair(state, character));
            return Initial;
        }

        Finish(state, output);
        if (character is >= FirstHigh and < FirstLow)
        {
            return character;
        }

        output.Add(character);
        return Initial;
    }

    public override void Finish(int state, List<int> output)
    {
        if (state != Initial)
        {
            output.Add(state);
        }
    }

    public override (int Phase, IEnumerable<CodePointRange> Ranges) Prospects(int state) =>
        state == Initial ? (0, []) : (1, [new(state, state), new(Pair(state, FirstLow), Pair(state, LastLow))]);

    public override bool IsSmall(int state) => state is Initial or FirstHigh or 0xD83D;

    private static int Pair(int high, int low) => 0x10000 + ((high - FirstHigh) << 10) + (low - FirstLow);
}
