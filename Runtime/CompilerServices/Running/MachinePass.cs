namespace TransducerGen.CompilerServices;

/// <summary>
/// Runs a machine on input in pieces. Registers point into the input, so the text that they need is kept, and the next piece is put
/// behind it. Once they need none of it, the piece is read where it lies. A two-way machine keeps all, and runs at the end.
/// </summary>
internal sealed class MachinePass<TUnit, TRegisters>(Engine<TUnit, TRegisters> engine) : Pass<TUnit>
    where TRegisters : struct
{
    // How much of a long piece is first put behind the kept text. Less is copied faster than the registers are asked what they hold.
    private const int FirstStep = 256;

    private readonly HeldText _held = new();
    private readonly Domain? _domain = engine.Rejections?.Domain;
    private Cursor<TRegisters> _cursor;
    private Scratch<TUnit> _scratch;
    private int _domainState;

    // A constructed machine may give up earlier than its definition does. The domain then goes on alone, to find the true place.
    private bool _gaveUp;

    // Text that registers point to, then up to _whole what the engine has been given, then up to _filled a cut character.
    private TUnit[] _text = [];
    private int _whole;
    private int _filled;
    private int _mostFilled;

    // Added to an offset at or past the head, it gives the offset in the whole input.
    private long _dropped;

    public override long Held => ListNeededText() + _scratch.Length;

    private static bool HasOffsets => typeof(TRegisters) != typeof(NoRegisters);

    /// <summary>Runs an engine until it needs something other than room.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Outcome Drive(
        Engine<TUnit, TRegisters> engine,
        scoped ReadOnlySpan<TUnit> input,
        ref Output<TUnit> output,
        scoped ref Cursor<TRegisters> cursor,
        scoped ref Scratch<TUnit> scratch)
    {
        for (; ; output.Enlarge())
        {
            cursor.Written = 0;
            var outcome = engine.Run(input, output.Free, ref cursor, ref scratch);
            output.Advance(cursor.Written);
            if (outcome != Outcome.NeedsRoom)
            {
                return outcome;
            }
        }
    }

    public override void Write(scoped ReadOnlySpan<TUnit> piece, bool isLast, ref Output<TUnit> output)
    {
        var taken = 0;
        var isInPlace = (!HasOffsets && _filled == 0) || (piece.Length > FirstStep && TryCrossOver(piece, out taken, ref output));
        var text = isInPlace ? piece : Append(piece.Slice(taken));
        _filled = text.Length;
        Run(text, isLast, ref output);
        if (!HasOffsets && _cursor.Position == _filled)
        {
            Drop(_filled);
        }
        else if (isInPlace && !isLast)
        {
            KeepNeededText(piece, room: 0);
        }
    }

    public override void Reset()
    {
        Replace([]);
        _scratch.Release();
        (_cursor, _domainState, _gaveUp, _whole, _filled, _dropped) = (default, 0, false, 0, 0, 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<TUnit> Append(scoped ReadOnlySpan<TUnit> piece)
    {
        MakeRoom(piece.Length);
        var text = _text.AsSpan(0, _filled + piece.Length);
        Moves.Exactly(ref MemoryMarshal.GetReference(piece), ref Units.Add(ref MemoryMarshal.GetReference(text), _filled), piece.Length);
        _mostFilled = Math.Max(_mostFilled, text.Length);
        return text;
    }

    // Runs on copies of the start of a piece until no earlier text is needed, and then points the registers into the piece itself.
    private bool TryCrossOver(scoped ReadOnlySpan<TUnit> piece, out int taken, ref Output<TUnit> output)
    {
        for (taken = 0; piece.Length - taken > Math.Max(FirstStep, taken);)
        {
            ListNeededText();
            if (_held.TryShiftAll(_filled - taken))
            {
                FollowListedText(shift: _filled - taken);
                return true;
            }

            // Room for all of the piece, so that what is copied of it does not move.
            MakeRoom(piece.Length - taken);
            var step = Math.Max(FirstStep, taken);
            var text = Append(piece.Slice(taken, step));
            (_filled, taken) = (text.Length, taken + step);
            Run(text, isLast: false, ref output);
        }

        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void MakeRoom(int room)
    {
        if (room > _text.Length - _filled)
        {
            KeepNeededText(_text, room);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Run(scoped ReadOnlySpan<TUnit> text, bool isLast, ref Output<TUnit> output)
    {
        var followed = _whole;
        _whole = text.Length - (isLast ? 0 : Character.CutLength(text.Slice(followed)));
        text = text.Slice(0, _whole);
        var isInDomain = _domain is null || _domain.Follow(text, isLast, ref followed, ref _domainState);
        _cursor.MoreInput = !isLast || !isInDomain;
        if (!_gaveUp && (engine.IsOnePass || !_cursor.MoreInput))
        {
            _cursor.Marks.Covered = 0;
            _gaveUp = Drive(engine, isInDomain ? text : text.Slice(0, followed), ref output, ref _cursor, ref _scratch) == Outcome.Rejected;
        }

        if (!isInDomain)
        {
            throw engine.Rejections!.Describe(text, followed, _domainState, _dropped);
        }

        if (_gaveUp)
        {
            _cursor.Position = _domain is null || isLast ? throw Explain(text) : _whole;
        }
    }

    private TransducerException Explain(ReadOnlySpan<TUnit> text) => engine.Rejections is { Domain: null } rejections
        ? rejections.Describe(text, _cursor.Position, _cursor.State, _dropped)
        : engine.Explain(text, _cursor);

    /// <returns>Its length.</returns>
    private int ListNeededText()
    {
        _held.Clear();
        _held.Keep(_cursor.Position, _filled);
        if (engine.IsOnePass && !_gaveUp)
        {
            engine.ListHeldText(ref _cursor, _held);
        }

        return _held.Arrange();
    }

    // A third of the array is free afterwards, and text moves only when it is full, so moving takes linear time in all.
    private void KeepNeededText(scoped ReadOnlySpan<TUnit> source, int room)
    {
        var needed = (long)ListNeededText() + room;
        var wanted = Math.Max(needed, Math.Min(needed * 3 / 2, Pool.MaxLength));
        var target = wanted <= _text.Length ? _text : Pool.Rent<TUnit>(needed, wanted);
        _held.Move(source, target);
        if (target != _text)
        {
            Replace(target);
        }

        FollowListedText(shift: _filled - _held.Length);
        _mostFilled = Math.Max(_mostFilled, _filled);
    }

    /// <param name="shift">How far the head moves to the left.</param>
    private void FollowListedText(int shift)
    {
        if (engine.IsOnePass && !_gaveUp)
        {
            engine.FollowHeldText(ref _cursor, _held);
        }

        Drop(shift);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Drop(int count)
    {
        (_cursor.Position, _cursor.Searched) = (_cursor.Position - count, 0);
        (_whole, _filled, _dropped) = (_whole - count, _filled - count, _dropped + count);
    }

    private void Replace(TUnit[] array)
    {
        if (_text.Length > 0)
        {
            Pool.Return(_text, _mostFilled);
        }

        (_text, _mostFilled) = (array, 0);
    }
}
