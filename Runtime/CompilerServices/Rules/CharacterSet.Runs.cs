#if NET
using System.Numerics;
using System.Runtime.Intrinsics;
#endif

namespace TransducerGen.CompilerServices;

// Runs of members. Each is charged by its length, as a pattern can come back to the same run again and again.
public sealed partial class CharacterSet
{
    // The code units of a first look. It costs no more than a few steps, and so is not charged.
    private const int Glance = 16;

#if NET
    // The ASCII members: at each low nibble, a bit for each high nibble.
    private readonly Vector128<byte> _byNibbles;

    internal Vector128<byte> ByNibbles => _byNibbles;
#endif

    /// <summary>Takes all the members in a row, which may be none.</summary>
    [MethodImpl(Compilation.HotLoop)]
    public int Skip<TUnit>(ref TUnit input, int at, int length, ref Matches matches)
    {
#if NET
        // Such a set is wide, and its runs are often longer than a glance.
        if (Masks.IsAccelerated && _holdsAllAboveAscii && length >= 16)
        {
            var stop = Masks.Uses256 && length >= 32 ? SkipBlocks<TUnit, Lanes256>(ref input, at, length)
                : SkipBlocks<TUnit, Lanes128<Sixteen>>(ref input, at, length);
            matches.Fuel -= (stop - at) >> Matches.UnitsPerStepLog;
            matches.EndsAt(stop, length);
            return stop;
        }
#endif

        // Most runs are short, and are found here with no call and no register to save.
        var end = at + AsciiRun(ref input, at, length);
        return matches.EndsAt(end, length) || (end - at < Glance && Units.At(ref input, end) < 128)
            ? end
            : SkipOn(ref input, end, length, ref matches);
    }

    /// <summary>The same for a run that is mostly empty, which then costs no call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int SkipIfAny<TUnit>(ref TUnit input, int at, int length, ref Matches matches) =>
        matches.EndsAt(at, length) || (Units.At(ref input, at) is < 128 and var unit && !_members[unit])
            ? at
            : Skip(ref input, at, length, ref matches);

    /// <summary>Takes as many members as there are, from <paramref name="least"/> to <paramref name="most"/>.</summary>
    [MethodImpl(Compilation.HotLoop)]
    public int Take<TUnit>(ref TUnit input, int at, int length, int least, int most, ref Matches matches)
    {
        var taken = AsciiRun(ref input, at, length);
        if (taken >= most)
        {
            return at + most;
        }

        at += taken;
        return !matches.EndsAt(at, length) && (taken == Glance || Units.At(ref input, at) >= 128)
            ? TakeOn(ref input, at, length, least - taken, most - taken, ref matches)
            : taken >= least ? at : -1;
    }

    /// <summary>Takes up to <paramref name="most"/> members going left, and stops at <paramref name="floor"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int SkipBack<TUnit>(ref TUnit input, int at, int floor, int most, ref Matches matches) =>
        at <= floor || (Units.At(ref input, at - 1) is < 128 and var unit && !_members[unit])
            ? at
            : SkipSomeBack(ref input, at, floor, most, ref matches);

    [MethodImpl(Compilation.HotLoop)]
    private int SkipSomeBack<TUnit>(ref TUnit input, int at, int floor, int most, ref Matches matches)
    {
        var start = at;
#if NET
        if (most == int.MaxValue && _holdsAllAboveAscii && Masks.IsAccelerated)
        {
            start = Masks.Uses256 && start >= 32 ? SkipBlocksBack<TUnit, Lanes256>(ref input, start, floor)
                : start >= 8 ? SkipBlocksBack<TUnit, Lanes128<Eight>>(ref input, start, floor)
                : start;
            start = matches.Align(ref input, start, at);
        }
#endif
        for (; most > 0 && start > floor; most--)
        {
            var unit = Units.At(ref input, start - 1);
            if (unit < 128 && _members[unit])
            {
                start--;
            }
            else if (unit >= 128 && BeforeOther(ref input, start, ref matches) is var before && before >= floor)
            {
                start = before;
            }
            else
            {
                break;
            }
        }

        matches.Fuel -= (at - start) >> Matches.UnitsPerStepLog;
        return start;
    }

    /// <summary>How many ASCII members come next, up to <see cref="Glance"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int AsciiRun<TUnit>(ref TUnit input, int at, int length)
    {
#if NET
        if (Masks.IsAccelerated && length >= Glance)
        {
            var block = Math.Min(at, length - Glance);
            var stops = Unlisted<TUnit, Lanes128<Sixteen>>(ref Units.Add(ref input, block), _byNibbles) | (1 << Glance);
            return BitOperations.TrailingZeroCount(stops >> (at - block));
        }
#endif
        var end = at;
        for (var limit = at + Math.Min(Glance, length - at); end < limit && HoldsAscii(Units.At(ref input, end));)
        {
            end++;
        }

        return end - at;
    }

    [MethodImpl(Compilation.HotLoop)]
    private int SkipOn<TUnit>(ref TUnit input, int start, int length, ref Matches matches)
    {
        var at = start;
        while (!matches.EndsAt(at, length))
        {
            var unit = Units.At(ref input, at);
            if (unit < 128 ? _members[unit] : _holdsAllAboveAscii)
            {
                at = SkipUnits(ref input, at + 1, length);
            }
            else if (typeof(TUnit) == typeof(char) && unit is >= 128 and < 0xD800)
            {
                var end = SkipWide(ref Unsafe.As<TUnit, char>(ref input), at, length);
                if (end == at)
                {
                    break;
                }

                matches.Fuel -= end - at;
                at = end;
            }
            else if (unit >= 128 && Holds(matches.Decode(ref input, at, length, out var width)))
            {
                at += width;
                matches.Fuel--;
            }
            else
            {
                break;
            }
        }

        matches.Fuel -= (at - start) >> Matches.UnitsPerStepLog;
        return at;
    }

    [MethodImpl(Compilation.HotLoop)]
    private int TakeOn<TUnit>(ref TUnit input, int at, int length, int least, int most, ref Matches matches)
    {
        var taken = 0;
        while (taken < most && !matches.EndsAt(at, length) && Holds(matches.Decode(ref input, at, length, out var width)))
        {
            var more = width == 1 && Units.At(ref input, at) < 128 ? Math.Min(most - taken - 1, AsciiRun(ref input, at + 1, length)) : 0;
            (at, taken) = (at + width + more, taken + 1 + more);
        }

        matches.Fuel -= taken >> Matches.UnitsPerStepLog;
        return taken >= least ? at : -1;
    }

    /// <summary>Passes members above ASCII and below the surrogates, and perhaps ASCII members between them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int SkipWide(ref char input, int at, int length)
    {
        var (ranges, isInverted) = (AboveAscii, _isInverted);
        while (ranges is not null && at < length && Units.At(ref input, at) is >= 128 and < 0xD800 and var unit
            && ranges.Holds(unit) != isInverted)
        {
            at++;
#if NET
            if (Masks.IsAccelerated && ranges.Near(unit) is var range && range.Contains(unit))
            {
                at = SkipBlocks(ref input, at, length, range);
            }
#endif
        }

        return at;
    }

    /// <summary>Passes ASCII members, and all other units if all of those are members.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int SkipUnits<TUnit>(ref TUnit input, int at, int length)
    {
#if NET
        if (Masks.Uses256 ? length >= 32 : Masks.IsAccelerated && length >= 16)
        {
            return Masks.Uses256
                ? SkipBlocks<TUnit, Lanes256>(ref input, at, length)
                : SkipBlocks<TUnit, Lanes128<Sixteen>>(ref input, at, length);
        }
#endif
        for (int unit; at < length && ((unit = Units.At(ref input, at)) < 128 ? _members[unit] : _holdsAllAboveAscii);)
        {
            at++;
        }

        return at;
    }
#if NET

    /// <summary>A bit for each unit that a table does not list. It lists none above ASCII.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Unlisted<TUnit, TLanes>(ref TUnit units, Vector128<byte> table)
        where TLanes : struct, ILanes<TLanes> =>
        TLanes.Zeros(Lanes.ListedBits(TLanes.InOrder<TUnit>(TLanes.LoadCapped(ref units)), table));

    // The last block overlaps the text before it, whose bits are shifted out.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int SkipBlocks<TUnit, TLanes>(ref TUnit input, int at, int length)
        where TLanes : struct, ILanes<TLanes>
    {
        // To pass what is above ASCII, the stops are listed in place of the members.
        var table = _holdsAllAboveAscii ? ~_byNibbles : _byNibbles;
        var (noStops, last) = (_holdsAllAboveAscii ? TLanes.All : 0, length - TLanes.Count);
        for (; at < last; at += TLanes.Count)
        {
            if ((Unlisted<TUnit, TLanes>(ref Units.Add(ref input, at), table) ^ noStops) is not 0 and var stops)
            {
                return at + BitOperations.TrailingZeroCount(stops);
            }
        }

        var lastStops = (Unlisted<TUnit, TLanes>(ref Units.Add(ref input, last), table) ^ noStops) | (1ul << TLanes.Count);
        return at + BitOperations.TrailingZeroCount(lastStops >> (at - last));
    }

    /// <summary>Passes ASCII members and a range of other members, as far as whole blocks go.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int SkipBlocks(ref char input, int at, int length, WideRange members)
    {
        for (; length - at >= 16; at += 16)
        {
            ref var block = ref Units.Add(ref input, at);
            ref var units = ref Unsafe.As<char, ushort>(ref block);
            var outside = members.Outside(Vector128.LoadUnsafe(ref units)) | (members.Outside(Vector128.LoadUnsafe(ref units, 8)) << 8);
            if ((Unlisted<char, Lanes128<Sixteen>>(ref block, _byNibbles) & outside) is not 0 and var stops)
            {
                return at + BitOperations.TrailingZeroCount(stops);
            }
        }

        return at;
    }

    /// <summary>For a set that holds all above ASCII.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int SkipBlocksBack<TUnit, TLanes>(ref TUnit input, int at, int floor)
        where TLanes : struct, ILanes<TLanes>
    {
        while (at > floor)
        {
            var block = Math.Max(0, at - TLanes.Count);
            var members = Unlisted<TUnit, TLanes>(ref Units.Add(ref input, block), ~_byNibbles);
            if ((~members & ((1ul << (at - block)) - 1)) is not 0 and var stops)
            {
                return Math.Max(floor, block + BitOperations.Log2(stops) + 1);
            }

            at = block;
        }

        return floor;
    }

    private Vector128<byte> ListMembers()
    {
        var listed = Vector128<byte>.Zero;
        for (var unit = 0; unit < 128; unit++)
        {
            Unsafe.Add(ref Unsafe.As<Vector128<byte>, byte>(ref listed), unit & 15) |= (byte)(_members[unit] ? 1 << (unit >> 4) : 0);
        }

        return listed;
    }
#endif
}
