namespace TransducerGen.CompilerServices;

/// <summary>As a type argument: the text and the room end where their spans do.</summary>
internal readonly struct Tight;

/// <summary>As a type argument: <see cref="Moves.Short"/> more units follow the text and the room, and may be read and written.</summary>
internal readonly struct Padded;

/// <summary>
/// A span that is filled with short pieces. Once one does not fit, nothing more is written, so a loop need not test each.
/// </summary>
/// <remarks>All its members are inlined and none passes it on, so that the JIT keeps its fields in registers.</remarks>
/// <typeparam name="TUnit">The code unit.</typeparam>
/// <typeparam name="TEnds"><see cref="Tight"/> or <see cref="Padded"/>.</typeparam>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal ref struct Room<TUnit, TEnds>(Span<TUnit> units)
    where TEnds : struct
{
    private readonly Span<TUnit> _units = units;
    private nint _written;

    /// <summary>Negative after a piece that did not fit.</summary>
    public int Left { readonly get; private set; } = units.Length;

    /// <summary>How much is written; negative if a piece did not fit.</summary>
    public readonly int Result => (int)_written | (Left >> 31);

    /// <summary>Where the next piece goes.</summary>
    public readonly ref TUnit Next
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref Unsafe.Add(ref MemoryMarshal.GetReference(_units), _written);
    }

    /// <summary>Counts units at <see cref="Next"/> as written.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Advance(int count)
    {
        _written += (nint)(uint)count;
        Left -= count;
    }

    public void GiveUp() => Left = -1;

    /// <summary>A part of a text, which may be read a little past that part.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Put(scoped ReadOnlySpan<TUnit> whole, int start, int count) =>
        Put(ref Units.Add(ref MemoryMarshal.GetReference(whole), start), count, readable: whole.Length - start);

    /// <summary>A text that is followed by <see cref="Moves.Short"/> more units.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void PutPadded(scoped ref TUnit text, int count) => Put(ref text, count, readable: Moves.Short);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Put(scoped ref TUnit text, int count, int readable)
    {
        if (typeof(TEnds) == typeof(Tight) && count <= Moves.Short && readable >= Moves.Short && Left >= Moves.Short)
        {
            Copy.Fixed(ref text, ref Next, Moves.Short);
        }
        else if (count > Left)
        {
            GiveUp();
            return;
        }
        else if (typeof(TEnds) == typeof(Tight))
        {
            Moves.Exactly(ref text, ref Next, count);
        }
        else
        {
            Copy.Fixed(ref text, ref Next, Moves.Short);
            for (var done = Moves.Short; done < count; done += Moves.Short)
            {
                Copy.Fixed(ref Units.Add(ref text, done), ref Units.Add(ref Next, done), Moves.Short);
            }
        }

        Advance(count);
    }
}
