#if NET
using System.Numerics;
using System.Runtime.Intrinsics;
#endif

namespace TransducerGen.CompilerServices;

// Runs of members. Each is charged by its length, as a pattern can come back to the same run again and again.
public sealed partial class CharacterSet
{
#if NET
    // At each low nibble, a bit for each high nibble: of the stops if all above ASCII are members, and else of the members.
    private readonly Vector128<byte> _listed;
#endif

    private bool HoldsAllAboveAscii => _isInverted && _packedAboveAscii is null;

    /// <summary>Takes all the members in a row, which may be none.</summary>
    [MethodImpl(Compilation.HotLoop)]
    public int Skip<TUnit>(ref TUnit input, int at, int length, ref Matches matches)
        where TUnit : unmanaged
    {
        var end = SkipUnits(ref input, at, length, HoldsAllAboveAscii);
        if (!matches.EndsAt(end, length) && Units.At(ref input, end) >= 128 && _packedAboveAscii is not null)
        {
            return SkipMixed(ref input, at, end, length, ref matches);
        }

        matches.Fuel -= (end - at) >> Matches.UnitsPerStepLog;
        return end;
    }

    /// <summary>Takes as many members as there are, from <paramref name="least"/> to <paramref name="most"/>.</summary>
    [MethodImpl(Compilation.HotLoop)]
    public int Take<TUnit>(ref TUnit input, int at, int length, int least, int most, ref Matches matches)
        where TUnit : unmanaged
    {
        var taken = 0;
        while (taken < most && !matches.EndsAt(at, length))
        {
            var unit = Units.At(ref input, at);
            if (unit >= 128)
            {
                if (!Holds(matches.Decode(ref input, at, length, out var width)))
                {
                    break;
                }

                (at, taken) = (at + width, taken + 1);
            }
            else if (!_members[unit])
            {
                break;
            }
            else
            {
                var count = most - taken < 8 ? 1 : Math.Min(most - taken, SkipAscii(ref input, at + 1, length, most - taken) - at);
                (at, taken) = (at + count, taken + count);
            }
        }

        matches.Fuel -= taken >> Matches.UnitsPerStepLog;
        return taken >= least ? at : -1;
    }

    /// <summary>Takes up to <paramref name="most"/> members going left, and stops at <paramref name="floor"/>.</summary>
    [MethodImpl(Compilation.HotLoop)]
    public int SkipBack<TUnit>(ref TUnit input, int at, int floor, int most, ref Matches matches)
        where TUnit : unmanaged
    {
        var start = at;
#if NET
        if (most == int.MaxValue && HoldsAllAboveAscii && Lanes.Has128 && at > floor)
        {
            start = Lanes.Has256 && start >= 32 ? SkipBlocksBack<TUnit, Lanes256>(ref input, start, floor)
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

    [MethodImpl(Compilation.HotLoop)]
    private int SkipMixed<TUnit>(ref TUnit input, int start, int at, int length, ref Matches matches)
        where TUnit : unmanaged
    {
        while (!matches.EndsAt(at, length) && Holds(matches.Decode(ref input, at, length, out var width)))
        {
            at += width;
            if (at < length && HoldsAscii(Units.At(ref input, at)))
            {
                at = SkipUnits(ref input, at, length, passesOthers: false);
            }
        }

        matches.Fuel -= at - start;
        return at;
    }

    private int SkipAscii<TUnit>(ref TUnit input, int at, int length, int most)
        where TUnit : unmanaged => SkipUnits(ref input, at, length - at > most ? at + most : length, passesOthers: false);

    /// <summary>Passes ASCII members, and either all other units or none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int SkipUnits<TUnit>(ref TUnit input, int at, int length, bool passesOthers)
        where TUnit : unmanaged
    {
#if NET
        if (Lanes.Has256 && length >= 32)
        {
            return SkipBlocks<TUnit, Lanes256>(ref input, at, length, passesOthers);
        }

        if (Lanes.Has128 && length >= 8)
        {
            return Lanes.Has256 || length < 16
                ? SkipBlocks<TUnit, Lanes128<Eight>>(ref input, at, length, passesOthers)
                : SkipBlocks<TUnit, Lanes128<Sixteen>>(ref input, at, length, passesOthers);
        }
#endif
        for (int unit; at < length && ((unit = Units.At(ref input, at)) < 128 ? _members[unit] : passesOthers);)
        {
            at++;
        }

        return at;
    }
#if NET

    // The last block overlaps the text before it, whose bits are shifted out.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int SkipBlocks<TUnit, TLanes>(ref TUnit input, int at, int length, bool passesOthers)
        where TUnit : unmanaged
        where TLanes : struct, ILanes<TLanes>
    {
        var last = length - TLanes.Count;
        for (; at < last; at += TLanes.Count)
        {
            if (Stops<TUnit, TLanes>(ref Units.Add(ref input, at), passesOthers) is not 0 and var stops)
            {
                return at + BitOperations.TrailingZeroCount(stops);
            }
        }

        var lastStops = Stops<TUnit, TLanes>(ref Units.Add(ref input, last), passesOthers) | (1ul << TLanes.Count);
        return at + BitOperations.TrailingZeroCount(lastStops >> (at - last));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int SkipBlocksBack<TUnit, TLanes>(ref TUnit input, int at, int floor)
        where TUnit : unmanaged
        where TLanes : struct, ILanes<TLanes>
    {
        while (at > floor)
        {
            var block = Math.Max(0, at - TLanes.Count);
            if ((Stops<TUnit, TLanes>(ref Units.Add(ref input, block), passesOthers: true) & ((1ul << (at - block)) - 1)) is not 0 and var stops)
            {
                return Math.Max(floor, block + BitOperations.Log2(stops) + 1);
            }

            at = block;
        }

        return floor;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong Stops<TUnit, TLanes>(ref TUnit units, bool passesOthers)
        where TLanes : struct, ILanes<TLanes>
    {
        var bytes = TLanes.InOrder<TUnit>(TLanes.LoadCapped(ref units));
        var bits = TLanes.LookUp(TLanes.Table(Vector128.Create(0x8040201008040201).AsByte()), TLanes.HighNibbles(bytes));
        var unlisted = TLanes.Zeros(TLanes.LookUpAscii(TLanes.Table(_listed), bytes) & bits);
        return !HoldsAllAboveAscii ? unlisted : (unlisted ^ TLanes.All) | (passesOthers ? 0 : TLanes.HighBits(bytes));
    }

    private Vector128<byte> ListAscii()
    {
        var listed = Vector128<byte>.Zero;
        for (var unit = 0; unit < 128; unit++)
        {
            Unsafe.Add(ref Unsafe.As<Vector128<byte>, byte>(ref listed), unit & 15) |= (byte)(_members[unit] != HoldsAllAboveAscii ? 1 << (unit >> 4) : 0);
        }

        return listed;
    }
#endif
}
