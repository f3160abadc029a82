#if NET
using System.Numerics;
using System.Runtime.Intrinsics;
#endif

namespace TransducerGen.CompilerServices;

/// <summary>Copies text and replaces some ASCII characters by one other each, with vector additions: ROT13, or a change of case.</summary>
/// <typeparam name="TUnit"><see cref="char"/> for UTF-16, <see cref="byte"/> for UTF-8.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Translation<TUnit>
{
    // What to add to each ASCII character.
    private readonly byte[] _differences = new byte[128];
    private readonly UnitSet<TUnit> _stops;

#if NET
    // Only the rows of 16 characters in which something changes.
    private readonly Row[] _rows;
#endif

    /// <summary>Builds the table.</summary>
    /// <param name="stops">The units that end a run.</param>
    /// <param name="replaced">The characters that are replaced.</param>
    /// <param name="replacements">The ASCII character for each of them.</param>
    public Translation(UnitSet<TUnit> stops, string replaced, string replacements)
    {
        _stops = stops;
        for (var i = 0; i < replaced.Length; i++)
        {
            _differences[replaced[i]] = (byte)(replacements[i] - replaced[i]);
        }

#if NET
        var changed = 0u;
        foreach (var character in replaced)
        {
            changed |= 1u << (character >> 4);
        }

        _rows = new Row[BitOperations.PopCount(changed)];
        for (var index = 0; changed != 0; changed &= changed - 1, index++)
        {
            var first = 16 * BitOperations.TrailingZeroCount(changed);
            _rows[index].HighNibble = Vector128.Create((byte)first);
            _rows[index].Differences = Unsafe.ReadUnaligned<Vector128<byte>>(ref _differences[first]);
        }
#endif
    }

    /// <summary>Goes on until the input ends, the room does, or it meets a stop. It may write beyond what it reports.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Progress Apply(ref TUnit input, int position, int length, ref TUnit output, int written, int capacity)
    {
        var run = Run(ref Units.Add(ref input, position), length - position, ref Units.Add(ref output, written), capacity - written);
        return new(position + run, written + run);
    }

    [MethodImpl(Compilation.HotLoop)]
    private int Run(ref TUnit from, int available, ref TUnit to, int room)
    {
        int run = 0, length = Math.Min(available, room);
#if NET
        while (Masks.IsAccelerated && length >= 16 && run < length)
        {
            run = Math.Min(run, length - 16);
            ref var units = ref Units.Add(ref from, run);
            var block = Block128.Load(ref units);
            TranslateSixteen(block.Bytes, ref units, ref Units.Add(ref to, run));
            var mask = _stops.Tables.MembersOf(block, ref units);
            if (mask != 0)
            {
                return run + BitOperations.TrailingZeroCount(mask);
            }

            run += 16;
        }
#endif
        for (int unit; run < length && !_stops.Holds(unit = Units.At(ref from, run)); run++)
        {
            Put.Unit(ref to, run, unit < 128 ? (byte)(unit + _differences[unit]) : unit);
        }

        return run < room ? run : Character.WholeLength(ref from, run, available);
    }

#if NET
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void TranslateSixteen(Vector128<byte> bytes, ref TUnit from, ref TUnit to)
    {
        var highNibbles = bytes & Vector128.Create((byte)0xF0);
        var differences = Vector128<byte>.Zero;
        foreach (ref readonly var row in _rows.AsSpan())
        {
            differences |= Block128.LookUp(row.Differences, bytes) & Vector128.Equals(highNibbles, row.HighNibble);
        }

        if (typeof(TUnit) == typeof(byte))
        {
            (bytes + differences).StoreUnsafe(ref Unsafe.As<TUnit, byte>(ref to));
            return;
        }

        var (low, high) = Vector128.Widen(differences.AsSByte());
        (Vector128.LoadUnsafe(ref Unsafe.As<TUnit, short>(ref from)) + low).StoreUnsafe(ref Unsafe.As<TUnit, short>(ref to));
        (Vector128.LoadUnsafe(ref Unsafe.As<TUnit, short>(ref from), 8) + high).StoreUnsafe(ref Unsafe.As<TUnit, short>(ref to), 8);
    }

    private struct Row
    {
        public Vector128<byte> HighNibble;
        public Vector128<byte> Differences;
    }
#endif
}
