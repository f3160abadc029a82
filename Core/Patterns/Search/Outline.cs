using System.Numerics;

namespace TransducerGen.Core.Patterns.Search;

/// <summary>What is known of every text that a part of a pattern matches. A set of characters is a bit for each class of the alphabet.</summary>
/// <param name="At">The characters that can stand at each of the first <see cref="Width"/> offsets.</param>
/// <param name="ShortLengths">A bit for each length below <see cref="Width"/> that it can have.</param>
/// <param name="Anywhere">The characters that can stand at any offset.</param>
/// <param name="MaxLength">Null if there is none.</param>
internal sealed record Outline(BigInteger[] At, int ShortLengths, BigInteger Anywhere, int? MaxLength)
{
    public const int Width = 16;

    public static Outline Empty { get; } = new(new BigInteger[Width], 1, 0, 0);

    /// <summary>The sets for the offsets that every match has.</summary>
    public BigInteger[] CertainRun => [.. At.TakeWhile((_, offset) => (ShortLengths & (1 << offset)) == 0)];

    public static Outline Of(BigInteger set) => new([set, .. new BigInteger[Width - 1]], 1 << 1, set, 1);

    public Outline Or(Outline other) => new(
        [.. At.Zip(other.At, (mine, theirs) => mine | theirs)],
        ShortLengths | other.ShortLengths,
        Anywhere | other.Anywhere,
        MaxLength is { } mine && other.MaxLength is { } theirs ? Math.Max(mine, theirs) : null);

    public Outline Then(Outline next)
    {
        BigInteger[] at = [.. At];
        var lengths = 0;
        for (var length = 0; length < Width; length++)
        {
            if ((ShortLengths & (1 << length)) != 0)
            {
                lengths |= next.ShortLengths << length;
                for (var offset = length; offset < Width; offset++)
                {
                    at[offset] |= next.At[offset - length];
                }
            }
        }

        return new(at, lengths & ((1 << Width) - 1), Anywhere | next.Anywhere, Limited((long?)MaxLength + next.MaxLength));
    }

    public Outline Repeated(int min, int? max)
    {
        // Iterations that read something fill the width after that many, and the empty ones change nothing.
        var optional = Or(Empty);
        var result = Empty;
        for (var count = 0; count < Math.Min(max ?? Width, Width); count++)
        {
            result = result.Then(count < min ? this : optional);
        }

        return result with { MaxLength = MaxLength == 0 ? 0 : Limited((long?)MaxLength * max) };
    }

    private static int? Limited(long? length) => length <= int.MaxValue ? (int)length : null;
}
