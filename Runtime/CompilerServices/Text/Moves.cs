namespace TransducerGen.CompilerServices;

/// <summary>Copies the pieces of a result, most of which are too short to repay a call.</summary>
internal static class Moves
{
    /// <summary>A piece up to this long is moved as one block of this length, where both sides have the room.</summary>
    public const int Short = 16;

    /// <summary>A string that no one else has seen yet, and that may therefore still be written.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static string NewString(long length) => new('\0', length <= Pool.MaxLength ? (int)length : throw Pool.TooLong());

    /// <summary>The <paramref name="original"/> if it has this text, and else a new string.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static string StringOf(ReadOnlySpan<char> text, string? original) =>
        original?.Length == text.Length && AreSame(text, original.AsSpan()) ? original : StringOf(text);

    /// <summary>As <c>ToString</c>, without its second call for the copy.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static string StringOf(ReadOnlySpan<char> text)
    {
        var result = NewString(text.Length);
        Exactly(ref MemoryMarshal.GetReference(text), ref Units.First(result), text.Length);
        return result;
    }

    /// <summary>For texts of one length. The first unit often spares the call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool AreSame(ReadOnlySpan<char> first, ReadOnlySpan<char> second) =>
        first.IsEmpty || (first[0] == second[0] && first.SequenceEqual(second));

    /// <summary>Two blocks that overlap cover any count up to twice their length.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Exactly<TUnit>(ref TUnit from, ref TUnit to, int count)
    {
        if (count <= 8)
        {
            if (count >= 4)
            {
                Copy.BothEnds(ref from, ref to, count, 4);
            }
            else if (count > 0)
            {
                to = from;
                Units.Add(ref to, count >> 1) = Units.Add(ref from, count >> 1);
                Units.Add(ref to, count - 1) = Units.Add(ref from, count - 1);
            }
        }
        else if (count <= 16)
        {
            Copy.BothEnds(ref from, ref to, count, 8);
        }
        else if (count <= 32)
        {
            Copy.BothEnds(ref from, ref to, count, 16);
        }
        else if (count <= 64)
        {
            Copy.BothEnds(ref from, ref to, count, 32);
        }
        else
        {
            Copy.Fixed(ref from, ref to, count);
        }
    }
}
