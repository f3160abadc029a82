namespace TransducerGen.CompilerServices;

/// <summary>
/// Runs rules on input in pieces. It holds the text from where an attempt is undecided, and what lookbehind may read before that.
/// A piece is matched where it lies, once the attempts that reach back before it are decided. Positions count from the start of the input.
/// </summary>
internal sealed class RewriterPass<TUnit>(Rewriter rules) : Pass<TUnit>
{
    // How much of a piece is first put behind the held text.
    private const int FirstStep = 64;

    // Enough code units for the characters, and one more, so that no attempt takes the first one held for the start of the input.
    private readonly long _history = rules.Lookbehind == 0 ? 0 : (rules.Lookbehind + 1L) * (4 / Unsafe.SizeOf<TUnit>());

    private TUnit[] _held = [];
    private int _heldCount;
    private int _mostHeld;
    private long _heldStart;

    // Where the next attempt starts. The output for all before it is written.
    private long _position;
    private long _previousEnd;
    private RuleInterpreter? _interpreter;

    public override long Held => rules.Lookbehind == int.MaxValue ? _heldCount : _heldStart + _heldCount - _position;

    private long FirstNeeded => Math.Max(_heldStart, _position - _history);

    public override void Write(scoped ReadOnlySpan<TUnit> piece, bool isLast, ref Output<TUnit> output)
    {
        if (piece.Length <= FirstStep)
        {
            // Copying it costs less than working out whether that is needed.
            Hold(piece);
            Run(new(_held, 0, _heldCount), isLast, piece.Length, ref output);
        }
        else
        {
            WriteLong(piece, isLast, ref output);
        }
    }

    public override void Reset()
    {
        Replace([]);
        _interpreter?.Release();
        (_interpreter, _heldCount, _heldStart, _position, _previousEnd) = (null, 0, 0, 0, 0);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void WriteLong(scoped ReadOnlySpan<TUnit> piece, bool isLast, ref Output<TUnit> output)
    {
        var pieceStart = _heldStart + _heldCount;
        for (var taken = 0; FirstNeeded < pieceStart;)
        {
            var step = Math.Min(piece.Length - taken, Math.Max(FirstStep, taken));
            Hold(piece.Slice(taken, step));
            taken += step;
            Run(_held.AsSpan(0, _heldCount), isLast && taken == piece.Length, step, ref output);
            if (taken == piece.Length)
            {
                return;
            }
        }

        (_heldStart, _heldCount) = (pieceStart, 0);
        Run(piece, isLast, piece.Length, ref output);
        _heldStart = FirstNeeded;
        if (!isLast)
        {
            Hold(piece.Slice((int)(_heldStart - pieceStart)));
        }
    }

    private void Run(scoped ReadOnlySpan<TUnit> text, bool isLast, int newUnits, ref Output<TUnit> output)
    {
        text = isLast ? text : text.Slice(0, text.Length - Character.CutLength(text));
        rules.Start(out var matches, newUnits);
        matches.MoreInput = !isLast;
        matches.Position = (int)(_position - _heldStart);
        matches.PreviousEnd = (int)Math.Max(_previousEnd - _heldStart, int.MinValue / 2);

        var start = matches.Position;
        if (_interpreter is { IsInTail: true })
        {
            start = _interpreter.PassTail(ref MemoryMarshal.GetReference(text), text.Length, ref matches);
        }

        _position = _heldStart + rules.Rewrite(text, start, ref matches, ref _interpreter, _heldStart, ref output);
        _previousEnd = _heldStart + matches.PreviousEnd;
    }

    // Text moves only when the array is full, and half of it is free afterwards, so moving takes linear time in all.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Hold(scoped ReadOnlySpan<TUnit> text)
    {
        if (text.Length > _held.Length - _heldCount)
        {
            MakeRoom(text.Length);
        }

        Moves.Exactly(ref MemoryMarshal.GetReference(text), ref Units.Add(ref Units.First(_held), _heldCount), text.Length);
        _heldCount += text.Length;
        _mostHeld = Math.Max(_mostHeld, _heldCount);
    }

    private void MakeRoom(int room)
    {
        var kept = _held.AsSpan(0, _heldCount).Slice((int)(FirstNeeded - _heldStart));
        var needed = (long)kept.Length + room;
        var target = 2 * needed <= _held.Length ? _held : Pool.Rent<TUnit>(needed, 2 * needed);
        kept.CopyTo(target);
        (_heldStart, _heldCount) = (FirstNeeded, kept.Length);
        if (target != _held)
        {
            Replace(target);
        }
    }

    private void Replace(TUnit[] array)
    {
        if (_held.Length > 0)
        {
            Pool.Return(_held, _mostHeld);
        }

        (_held, _mostHeld) = (array, 0);
    }
}
