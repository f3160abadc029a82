using System.Buffers;

namespace TransducerGen.CompilerServices;

/// <summary>Rents arrays whose wanted size may pass what an array can hold.</summary>
internal static class Pool
{
    public const int MaxLength = 0x7FFFFFC7;

    private const int MinLength = 256;

    /// <summary>An array of at least <paramref name="needed"/> elements, and of <paramref name="wanted"/> if that can be.</summary>
    public static T[] Rent<T>(long needed, long wanted) =>
        needed > MaxLength ? throw TooLong() : ArrayPool<T>.Shared.Rent((int)Math.Min(MaxLength, Math.Max(MinLength, Math.Max(needed, wanted))));

    public static T[] RentLarger<T>(int length, long wanted = 0) => Rent<T>(length + 1L, Math.Max(2L * length, wanted));

    public static InsufficientMemoryException TooLong() =>
        new("The transducer would have to hold more text at once than fits in an array, which is about 2 billion code units.");
}
