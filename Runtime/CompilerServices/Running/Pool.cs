using System.Buffers;

namespace TransducerGen.CompilerServices;

/// <summary>The one way to the shared pool. Arrays go back cleared, as they may hold the very text that a transducer redacts.</summary>
internal static class Pool
{
    public const int MaxLength = 0x7FFFFFC7;

    private const int MinLength = 256;

    /// <summary>An array of at least <paramref name="needed"/> elements, and of <paramref name="wanted"/> if that can be.</summary>
    public static T[] Rent<T>(long needed, long wanted) =>
        needed > MaxLength
            ? throw TooLong()
            : ArrayPool<T>.Shared.Rent((int)Math.Min(MaxLength, Math.Max(MinLength, Math.Max(needed, wanted))));

    public static T[] Rent<T>(int length) => Rent<T>(length, length);

    public static T[] RentLarger<T>(int length, long wanted = 0) => Rent<T>(length + 1L, Math.Max(2L * length, wanted));

    /// <param name="array">A rented array.</param>
    /// <param name="used">No element from here on was written. It may pass the array's length.</param>
    public static void Return<T>(T[] array, long used)
    {
        Array.Clear(array, 0, (int)Math.Min(used, array.Length));
        ArrayPool<T>.Shared.Return(array);
    }

    /// <summary>For an array of which any part may have been written.</summary>
    public static void Return<T>(T[] array) => Return(array, array.Length);

    public static InsufficientMemoryException TooLong() =>
        new("The transducer would have to hold more text at once than fits in an array, which is about 2 billion code units.");
}
