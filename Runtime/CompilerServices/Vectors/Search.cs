#if NET
using System.Numerics;
#endif

namespace TransducerGen.CompilerServices;

/// <summary>Passes over text that a machine would leave as it is, by looking for the rare rows of characters that make it act.</summary>
/// <typeparam name="TUnit"><see cref="char"/> for UTF-16, <see cref="byte"/> for UTF-8.</typeparam>
/// <param name="before">The characters that can stand between the start of a match and its landmark.</param>
/// <param name="maxBefore">The greatest number of them.</param>
/// <param name="firsts">What a landmark can start with.</param>
/// <param name="aboveAscii">What a landmark can hold above ASCII.</param>
/// <param name="landmarks">Every match contains one of these.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed partial class Search<TUnit>(
    UnitSet<TUnit> before, int maxBefore, UnitSet<TUnit> firsts, UnitSet<TUnit> aboveAscii, params Landmark<TUnit>[] landmarks)
{
    private readonly UnitSet<TUnit> _aboveAscii = aboveAscii;

    /// <summary>The offset of the first landmark, or the length if there is none.</summary>
    public int Skip(ref TUnit input, int length) => Find<No>(ref input, length, ref input, length).Position;

    /// <summary>
    /// Copies the text before the first place where a match may start, or what fits of it, and returns its length.
    /// It does not search again before it has passed what it found, which keeps the time linear.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Copy(
        ref TUnit input, int position, int length, ref TUnit output, int written, int capacity, ref int searched, ref Marks marks)
    {
#if NET
        var index = position - marks.Start;
        if ((uint)index < (uint)marks.Covered
            && length - position >= 64
            && capacity - written >= 64
            && marks.From(LandmarkRow, index) is not 0 and var ahead)
        {
            var next = BitOperations.TrailingZeroCount(ahead);
            searched = position + next + 1;
            CompilerServices.Copy.Fixed(ref Units.Add(ref input, position), ref Units.Add(ref output, written), 64);
            return next - Math.Min(maxBefore, OnesBelow(marks.From(BeforeRow, index), next));
        }
#endif
        var found = CopyUnmarked(ref input, position, length, ref Units.Add(ref output, written), capacity - written, ref marks);
        searched = Math.Min(position + found.Position, int.MaxValue - 1) + 1;
        return found.Written;
    }

    [MethodImpl(Compilation.HotLoop)]
    private Progress CopyUnmarked(ref TUnit input, int position, int length, ref TUnit to, int room, ref Marks marks)
    {
        var found = Find<Yes>(ref Units.Add(ref input, position), length - position, ref to, room);

        // What was copied and then stepped back over must not lie further past the output than an engine may write.
        if (found.Position - found.Written > 64)
        {
            var stale = Math.Min(found.Position + 64L, room) - found.Written;
            Unsafe.InitBlockUnaligned(ref Units.Bytes(ref to, found.Written), 0, (uint)(stale * Unsafe.SizeOf<TUnit>()));
        }

#if NET
        // Matches that come this close together are worth finding in a batch.
        if (Masks.IsAccelerated && found.Position < Stride / 2 && (uint)(position - marks.Start) >= (uint)marks.Covered)
        {
            marks.Start = position;
            marks.Covered = Masks.Uses512 ? Mark<Block512>(ref Units.Add(ref input, position), length - position, ref marks)
                : Masks.Uses256 ? Mark<BlockPair<Block256>>(ref Units.Add(ref input, position), length - position, ref marks)
                : Mark<BlockPair<BlockPair<Block128>>>(ref Units.Add(ref input, position), length - position, ref marks);
        }
#endif
        return found;
    }

    /// <summary>The first landmark, and where its match may start. The end of the input or of the room counts as one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Progress Find<TCopies>(ref TUnit from, int length, ref TUnit to, int room) =>
#if NET
        Masks.Uses512 ? ByWindows<TCopies, Block512>(ref from, length, ref to, room) :
        Masks.Uses256 ? ByWindows<TCopies, BlockPair<Block256>>(ref from, length, ref to, room) :
        Masks.IsAccelerated ? ByWindows<TCopies, BlockPair<BlockPair<Block128>>>(ref from, length, ref to, room) :
#endif
        Carefully<TCopies>(ref from, length, ref to, room, 0);

    [MethodImpl(Compilation.HotLoop)]
    private Progress Carefully<TCopies>(ref TUnit from, int length, ref TUnit to, int room, int start)
    {
        int offset = start, limit = Math.Min(length, room);
        while ((offset += Runs.Skip(ref from, offset, limit - offset, firsts)) < limit && !MayStartAt(ref from, offset, length))
        {
            offset++;
        }

        if (typeof(TCopies) == typeof(Yes))
        {
            Put.Exactly(ref to, start, ref from, start, offset);
            return StepBack(ref from, length, offset);
        }

        return new(offset, 0);
    }

    // Units above ASCII are not counted, as several may be one character.
    [MethodImpl(Compilation.HotLoop)]
    private Progress StepBack(ref TUnit from, int length, int found)
    {
        var start = found;
        for (int left = maxBefore, unit; left > 0 && start > 0 && before.MayHold(unit = Units.At(ref from, start - 1)); start--)
        {
            left -= unit < 0x80 ? 1 : 0;
        }

        return new(found, Character.WholeLength(ref from, start, length));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool MayStartAt(ref TUnit text, int offset, int length)
    {
        foreach (var landmark in landmarks)
        {
            if (landmark.MayStartAt(ref text, offset, length))
            {
                return true;
            }
        }

        return false;
    }
}
