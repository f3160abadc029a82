#if NET
using System.Numerics;
using System.Runtime.Intrinsics;
#else
// Without vectors a sieve reads none of its data, and leaves all text to the matcher.
#pragma warning disable CS9113, CA1822
#endif

namespace TransducerGen.CompilerServices;

/// <summary>
/// A rule that deletes the members of a set, or puts one character for each member or each run of them. It makes no attempts and
/// no notes, so its speed does not depend on how many matches there are. What it cannot decide, it leaves to the matcher.
/// </summary>
/// <param name="members">The set.</param>
/// <param name="replacement">Empty, or one ASCII character.</param>
/// <param name="byRuns">Whether a match is a whole run, as it always is for an empty replacement.</param>
/// <param name="firstWide">
/// The start of a range of UTF-16 units above ASCII that are alike, and so need no look-up. Surrogates, and bytes of UTF-8 above ASCII,
/// are decided only if it has all such units.
/// </param>
/// <param name="lastWide">The last of that range.</param>
/// <param name="wideAreMembers">Whether all in that range are members. If not, none is.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Sieve(CharacterSet members, string replacement, bool byRuns, int firstWide, int lastWide, bool wideAreMembers)
{
    private const int Block = 8;

#if NET
    private readonly ushort _substitute = replacement.Length == 0 ? '\0' : replacement[0];
    private readonly uint _dropsAll = replacement.Length == 0 ? uint.MaxValue : 0;
    private readonly byte _wideFlag = wideAreMembers ? byte.MaxValue : (byte)0;
    private readonly WideRange _wide = new(firstWide, lastWide);
    private readonly bool _decidesAll = firstWide == 128 && lastWide == char.MaxValue;
#endif

    /// <summary>Writes the result for as much of a text as it can, and tells how much that is. It never stops inside a match.</summary>
    internal int Append<TUnit>(scoped ReadOnlySpan<TUnit> text, bool isLast, ref Output<TUnit> output)
    {
        for (var done = 0; ;)
        {
            output.Reserve(4 * Block);
            ref var rest = ref Units.Add(ref MemoryMarshal.GetReference(text), done);
            var progress = Sift(ref rest, text.Length - done, ref MemoryMarshal.GetReference(output.Free), output.Free.Length);
            var (read, written) = (progress.Position, progress.Written);

            // A run that may go on is taken back, so that whatever comes next gets all of it.
            var end = isLast && done + read == text.Length ? read : StartOfRun(ref rest, read);
            output.Advance(end < read ? written - replacement.Length : written);
            done += end;
            if (end == 0 || output.Free.Length > Block)
            {
                return done;
            }
        }
    }

    /// <summary>Goes on until the text ends, the room is short or a unit is undecided. It may write anywhere in the room.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal Progress Sift<TUnit>(ref TUnit text, int length, ref TUnit output, int room)
    {
#if NET
        if (Masks.IsAccelerated && length >= Block)
        {
            return byRuns
                ? SiftBlocks<TUnit, Yes, No>(ref text, length, ref output, room, Packing.KeptLanes, from: default)
                : SiftBlocks<TUnit, No, No>(ref text, length, ref output, room, keptLanes: null!, from: default);
        }
#endif

        return default;
    }

    private int StartOfRun<TUnit>(ref TUnit text, int end)
    {
        while (byRuns && end > 0 && members.Holds(Units.At(ref text, end - 1)))
        {
            end--;
        }

        return end;
    }
#if NET

    // A loop with a call in it would keep its vectors in memory, so the one that looks units up takes over only when it must.
    [MethodImpl(Compilation.HotLoop)]
    private Progress SiftBlocks<TUnit, TByRuns, TLooksUp>(
        ref TUnit text, int length, ref TUnit output, int room, Vector128<byte>[] keptLanes, Progress from)
    {
        // A table lists nothing above ASCII. Where those units are members, it lists the others.
        var areUnlistedMembers = Vector128.Create(_wideFlag);
        var (table, substitute) = (members.ByNibbles ^ areUnlistedMembers, Vector128.Create(_substitute));
        var (read, written) = typeof(TLooksUp) == typeof(Yes) ? (from.Position, from.Written) : (0, 0);
        var before = read > 0 && members.Holds(Units.At(ref text, read - 1)) ? 1u : 0;
        while (read < length && written <= room - Block)
        {
            // The last block overlaps the one before it.
            var start = Math.Min(read, length - Block);
            var units = Load(ref Units.Add(ref text, start));
            var bytes = Lanes128<Eight>.Capping(units);
            var areMembers = ~Vector128.Equals(Lanes.ListedBits(bytes, table).Bytes, Vector128<byte>.Zero) ^ areUnlistedMembers;
            if (Unlike<TUnit>(units, bytes) is not 0 and var others)
            {
                if (typeof(TUnit) == typeof(char) && typeof(TLooksUp) == typeof(No))
                {
                    return SiftBlocks<TUnit, TByRuns, Yes>(ref text, length, ref output, room, keptLanes, new(read, written));
                }

                var exceptions = typeof(TUnit) == typeof(char) ? Exceptions(ref Units.Add(ref text, start), others) : -1;
                if (exceptions < 0)
                {
                    break;
                }

                var bitOfLane = Vector128.Create(0x8040201008040201).AsByte();
                areMembers ^= Vector128.Equals(Vector128.Create((byte)exceptions) & bitOfLane, bitOfLane);
            }

            units = Vector128.ConditionalSelect(Vector128.WidenLower(areMembers.AsSByte()).AsUInt16(), substitute, units);
            if (typeof(TByRuns) == typeof(No))
            {
                Store(units, ref Units.Add(ref output, start));
                written = read = start + Block;
                continue;
            }

            var inRuns = (uint)(byte)areMembers.ExtractMostSignificantBits();
            var dropped = (inRuns & ((inRuns << 1) | before | _dropsAll)) | ((1u << (read - start)) - 1);
            var kept = Lanes128<Eight>.LookUp(new(units.AsByte()), new(Unsafe.Add(ref Units.First(keptLanes), dropped)));
            Store(kept.Bytes.AsUInt16(), ref Units.Add(ref output, written));
            (read, written, before) = (start + Block, written + Block - BitOperations.PopCount(dropped), inRuns >> (Block - 1));
        }

        return new(read, written);
    }

    /// <summary>A bit for each unit above ASCII that the range does not decide.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private uint Unlike<TUnit>(Vector128<ushort> units, Lanes128<Eight> bytes)
    {
        var wide = (uint)Lanes128<Eight>.HighBits(bytes);
        return wide == 0 || _decidesAll ? 0 : typeof(TUnit) == typeof(byte) ? wide : wide & _wide.Outside(units);
    }

    /// <summary>A bit for each of some units that differs from those of the range; -1 if one is a surrogate.</summary>
    [MethodImpl(Compilation.HotLoop)]
    private int Exceptions<TUnit>(ref TUnit block, uint lanes)
    {
        var exceptions = 0;
        while (lanes != 0)
        {
            var unit = Units.At(ref block, BitOperations.TrailingZeroCount(lanes));
            if (char.IsSurrogate((char)unit))
            {
                return -1;
            }

            var rest = unit < 0xD800 && members.AboveAscii?.Near(unit) is { } range && range.Contains(unit)
                ? lanes & range.Outside(Load(ref block))
                : lanes & (lanes - 1);
            exceptions |= members.Holds(unit) != (_wideFlag != 0) ? (int)(lanes ^ rest) : 0;

            // The first lane is dropped in any case, as another thread may have changed it.
            lanes = rest & (lanes - 1);
        }

        return exceptions;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<ushort> Load<TUnit>(ref TUnit units) => typeof(TUnit) == typeof(byte)
        ? Vector128.WidenLower(Lanes128<Eight>.LoadCapped(ref units).Bytes)
        : Vector128.LoadUnsafe(ref Units.Bytes(ref units, 0)).AsUInt16();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Store<TUnit>(Vector128<ushort> units, ref TUnit to)
    {
        if (typeof(TUnit) == typeof(byte))
        {
            Unsafe.WriteUnaligned(ref Units.Bytes(ref to, 0), Lanes128<Eight>.Capping(units).Bytes.AsUInt64().ToScalar());
        }
        else
        {
            units.AsByte().StoreUnsafe(ref Units.Bytes(ref to, 0));
        }
    }

    private static class Packing
    {
        /// <summary>For each mask of units to drop, the shuffle that moves the others to the front.</summary>
        public static readonly Vector128<byte>[] KeptLanes = List();

        private static Vector128<byte>[] List()
        {
            var shuffles = new Vector128<byte>[1 << Block];
            var lanes = MemoryMarshal.Cast<Vector128<byte>, ushort>(shuffles.AsSpan());
            for (var dropped = 0; dropped < shuffles.Length; dropped++)
            {
                for (int lane = 0, kept = 0; lane < Block; kept += 1 - ((dropped >> lane++) & 1))
                {
                    lanes[(dropped * Block) + kept] = (ushort)((lane * 0x0202) + 0x0100);
                }
            }

            return shuffles;
        }
    }
#endif
}
