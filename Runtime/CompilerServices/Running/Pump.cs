namespace TransducerGen.CompilerServices;

/// <summary>One run over input that arrives in pieces. It does no I/O itself, so it serves blocking and asynchronous callers.</summary>
internal sealed class Pump<TUnit, TRegisters>(Engine<TUnit, TRegisters> engine) : IDisposable
    where TUnit : unmanaged
    where TRegisters : struct
{
    // Small enough for a read and its output to stay in the second-level cache.
    private static readonly int ReadLength = 64 * 1024 / Unsafe.SizeOf<TUnit>();

    private readonly HeldText _held = new();
    private TUnit[] _input = Pool.Rent<TUnit>(ReadLength);
    private TUnit[] _output = Pool.Rent<TUnit>(2 * ReadLength);
    private Cursor<TRegisters> _cursor;
    private Scratch<TUnit> _scratch;
    private Outcome _outcome = Outcome.NeedsInput;
    private TransducerException? _rejection;
    private bool _ended;
    private bool _looksForMark = typeof(TUnit) == typeof(byte);
    private int _domainState;

    // _input holds text that registers point to, then [.., _runnable) for the engine, then [.., _filled) a cut character.
    private int _runnable;
    private int _filled;

    // Added to an offset at or past the head, it gives the offset in the stream.
    private long _dropped;

    public bool NeedsInput { get; private set; } = true;

    /// <summary>Throws once the output that came before a rejection has been taken.</summary>
    public bool GoesOn() => _rejection is not null && _outcome != Outcome.NeedsRoom ? throw _rejection : _outcome != Outcome.Accepted;

    public ArraySegment<TUnit> SpaceToRead()
    {
        // Text is moved only when an eighth of the room is left, and half is free afterwards, so moving takes linear time in all.
        if (_input.Length - _filled <= _input.Length / 8)
        {
            if (engine.IsOnePass)
            {
                DropUsedInput();
            }

            if (_filled > _input.Length / 2 && (_input.Length < Pool.MaxLength || _filled == _input.Length))
            {
                Grow(ref _input, keep: _filled);
            }
        }

        return new(_input, _filled, Math.Min(ReadLength, _input.Length - _filled));
    }

    public void Received(int count)
    {
        _filled += count;
        _ended = count == 0;
        NeedsInput = false;
    }

    /// <summary>Runs as far as the input at hand and the room allow. The result is valid until the next call.</summary>
    public ArraySegment<TUnit> Step()
    {
        if (_looksForMark)
        {
            return TakeByteOrderMark();
        }

        _cursor.Written = 0;
        if (engine.IsOnePass || _ended)
        {
            Run();
        }

        NeedsInput = _outcome != Outcome.NeedsRoom;
        if (_outcome == Outcome.NeedsRoom && _cursor.Written == 0)
        {
            Grow(ref _output, keep: 0);
        }

        return new(_output, 0, _cursor.Written);
    }

    public void Dispose()
    {
        Pool.Return(_input);
        Pool.Return(_output);
        _scratch.Release();
    }

    private static void Grow(ref TUnit[] array, int keep)
    {
        var larger = Pool.RentLarger<TUnit>(array.Length);
        Array.Copy(array, larger, keep);
        Pool.Return(array);
        array = larger;
    }

    private void Run()
    {
        var domain = engine.Rejections?.Domain;
        if (_outcome != Outcome.NeedsRoom)
        {
            var start = _runnable;
            _cursor.Marks.Covered = 0;
            _runnable = _ended ? _filled : _filled - Character.CutLength<TUnit>(_input.AsSpan(start, _filled - start));
            if (domain is not null && !domain.Follow<TUnit>(_input.AsSpan(0, _runnable), _ended, ref start, ref _domainState))
            {
                Reject(start, _domainState);
                _runnable = start;
            }
        }

        // A constructed machine may give up earlier than the definition does. The domain then finds the true place.
        if (_outcome == Outcome.Rejected || (_rejection is not null && !engine.IsOnePass))
        {
            _cursor.Position = _runnable;
            return;
        }

        _cursor.MoreInput = !_ended || _rejection is not null;
        _outcome = engine.Run(_input.AsSpan(0, _runnable), _output, ref _cursor, ref _scratch);
        if (_outcome == Outcome.Rejected && domain is null)
        {
            Reject(_cursor.Position, _cursor.State);
        }
    }

    private void Reject(int position, int expectation) =>
        _rejection = engine.Rejections!.Describe<TUnit>(_input.AsSpan(0, _runnable), position, expectation, _dropped);

    private void DropUsedInput()
    {
        var head = _cursor.Position;
        _held.Clear();
        _held.Keep(head, _filled);
        if (_outcome != Outcome.Rejected)
        {
            engine.ListHeldText(ref _cursor, _held);
        }

        _held.Compact(_input);
        engine.FollowHeldText(ref _cursor, _held);
        var shift = head - _held.Moved(head);
        _cursor.Position -= shift;
        _cursor.Searched = 0;
        _runnable -= shift;
        _filled -= shift;
        _dropped += shift;
    }

    private ArraySegment<TUnit> TakeByteOrderMark()
    {
        var first = MemoryMarshal.AsBytes(_input.AsSpan(0, _filled));
        if (first is [0xFF, 0xFE, ..] or [0xFE, 0xFF, ..])
        {
            throw new TransducerException(
                "The stream starts with a UTF-16 byte-order mark, but this overload reads UTF-8. Wrap it in a StreamReader and call the TextReader overload.", 0);
        }

        // Only the start of a mark is worth waiting for.
        _looksForMark = NeedsInput = !_ended && first is [0xFF] or [0xFE] or [0xEF] or [0xEF, 0xBB];
        var length = first is [0xEF, 0xBB, 0xBF, ..] ? 3 : 0;
        Array.Copy(_input, _output, length);
        Array.Copy(_input, length, _input, 0, _filled -= length);
        _dropped = length;
        return new(_output, 0, length);
    }
}
