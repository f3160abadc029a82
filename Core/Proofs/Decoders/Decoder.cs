using TransducerGen.Core.Unicode;

namespace TransducerGen.Core.Proofs.Decoders;

/// <summary>A one-way machine with up to a million states, which are numbers that it computes. No one lists them all.</summary>
internal abstract class Decoder
{
    public const int Initial = 0;

    /// <summary>Stands for any character outside <see cref="Significant"/>, in the input and in the output.</summary>
    public const int Other = -1;

    protected const int Replacement = 0xFFFD;

    /// <summary>It treats all other characters alike.</summary>
    public abstract CodePointSet Significant { get; }

    public abstract int Step(int state, int character, List<int> output);

    public abstract void Finish(int state, List<int> output);

    /// <summary>
    /// The characters whose choice a state has narrowed down. Two states with one phase behave alike,
    /// but that where one gives a character from its ranges, the other gives the one at the same place in its own.
    /// </summary>
    public abstract (int Phase, IEnumerable<CodePointRange> Ranges) Prospects(int state);

    /// <summary>Whether the state is one of the few hundred that the first characters of Unicode need.</summary>
    public abstract bool IsSmall(int state);

    /// <summary>The value of a hexadecimal digit, and 16 for any other character.</summary>
    protected static int DigitOf(int character) => character switch
    {
        >= '0' and <= '9' => character - '0',
        >= 'A' and <= 'F' => character - 'A' + 10,
        >= 'a' and <= 'f' => character - 'a' + 10,
        _ => 16,
    };

    protected static CodePointSet DigitsOf(int radix) =>
        CodePointSet.FromCodePoints(CodePointSet.Ascii.CodePoints.Where(c => DigitOf(c) < radix));
}
