using System.Buffers;

namespace TransducerGen.CompilerServices;

/// <summary>
/// Where a transducer writes. It always has room, so a transducer need not know whether the text is kept, goes to a span
/// of fixed size, or is passed on to a buffer writer. It must be disposed of.
/// </summary>
internal ref struct Output<TUnit>
{
    // Writers store whole vectors, and so leave copies of the input up to this far past what they count as written.
    private const int MaxOverrun = 1024;

    private const int SpareLength = 4096;

    private Span<TUnit> _span;
    private int _filled;
    private TUnit[]? _rented;
    private int _mostFilled;
    private bool _keeps;
    private int _expected;
    private Span<TUnit> _destination;
    private IBufferWriter<TUnit>? _writer;
    private long _passedOn;

    // In UTF-8, a high surrogate is written as U+FFFD, which ends at this offset, until a low one follows straight after it.
    private char _high;
    private int _highEnd;

    /// <summary>The room that is there now.</summary>
    public readonly Span<TUnit> Free => _span.Slice(_filled);

    /// <summary>All that a <see cref="Keeping"/> output was given.</summary>
    public readonly Span<TUnit> Text => _span.Slice(0, _filled);

    /// <summary>Whether the text at hand is in a pooled array.</summary>
    public bool IsInPool { readonly get; private set; }

    /// <summary>Keeps all text in one piece, which moves to the pool when it outgrows <paramref name="initial"/>.</summary>
    /// <param name="initial">May be empty.</param>
    /// <param name="expected">A guess at the length, which saves growing in small steps.</param>
    public static Output<TUnit> Keeping(Span<TUnit> initial, int expected = 0) =>
        new() { _span = initial, _keeps = true, _expected = expected };

    /// <summary>Fills a span, and goes on counting what does not fit.</summary>
    public static Output<TUnit> Filling(Span<TUnit> destination) => new() { _span = destination, _destination = destination };

    /// <summary>Passes text on whenever the room runs out, and in <see cref="Flush"/>.</summary>
    public static Output<TUnit> Draining(IBufferWriter<TUnit> writer) => new() { _writer = writer };

    /// <summary>
    /// Takes the room that a <see cref="Draining"/> output's writer offers, which is quicker than waiting until it is needed.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Open() => _span = _writer!.GetSpan();

    /// <summary>The last <see cref="Flush"/> of a <see cref="Draining"/> output.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Close()
    {
        if (IsInPool)
        {
            Flush();
        }
        else if (_filled > 0)
        {
            _writer!.Advance(_filled);
            _filled = 0;
        }
    }

    /// <summary>Makes <see cref="Free"/> at least so long.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Reserve(long room)
    {
        if (_span.Length - _filled < room)
        {
            MakeRoom(room);
        }
    }

    /// <summary>For a writer that does not know how much room it needs, and may have tried all of <see cref="Free"/>.</summary>
    public void Enlarge()
    {
        _mostFilled = IsInPool ? Math.Max(_mostFilled, _span.Length) : _mostFilled;
        MakeRoom(Free.Length + 1L, wanted: 2L * Free.Length);
    }

    /// <summary>Counts the start of <see cref="Free"/> as written.</summary>
    public void Advance(int count) => _filled += count;

    public void Append(scoped ReadOnlySpan<TUnit> text)
    {
        while (text.Length > _span.Length - _filled)
        {
            var fitting = _span.Length - _filled;
            text.Slice(0, fitting).CopyTo(Free);
            text = text.Slice(fitting);
            _filled = _span.Length;
            MakeRoom(_keeps ? text.Length : 1);
        }

        text.CopyTo(Free);
        _filled += text.Length;
    }

    /// <summary>For a text that is mostly too short to repay a call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AppendShort(scoped ReadOnlySpan<TUnit> text)
    {
        var count = text.Length;
        if (count <= _span.Length - _filled)
        {
            Moves.Exactly(ref MemoryMarshal.GetReference(text), ref Units.Add(ref MemoryMarshal.GetReference(_span), _filled), count);
            _filled += count;
        }
        else
        {
            Append(text);
        }
    }

    /// <summary>Two surrogate halves that are appended one after the other are one character, in UTF-8 too.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AppendCharacter(int value)
    {
        Reserve(4);
        value = typeof(TUnit) == typeof(byte) && (value & ~0x7FF) == 0xD800 ? InPlaceOfHalf((char)value) : value;
        _filled = Put.CodePoint(ref MemoryMarshal.GetReference(_span), _filled, value);
    }

    /// <summary>Removes a high surrogate that is the last thing in UTF-8 output, and gives it; 0 if there is none.</summary>
    public char TakeBackHigh()
    {
        var high = _highEnd == _filled ? _high : '\0';
        (_filled, _high) = (high == 0 ? _filled : _filled - 3, '\0');
        return high;
    }

    /// <summary>Empties a <see cref="Keeping"/> output, which keeps its room.</summary>
    public void Clear() => (_mostFilled, _filled, _high) = (Math.Max(_mostFilled, _filled), 0, '\0');

    /// <summary>Passes on the text at hand, and gives the length of all so far. Not for a <see cref="Keeping"/> output.</summary>
    public long Flush()
    {
        var text = Text;
        var start = _passedOn;
        _mostFilled = IsInPool ? Math.Max(_mostFilled, _filled) : _mostFilled;
        _passedOn += _filled;
        _filled = 0;
        _span = default;
        _high = '\0';
        if (!IsInPool && !text.IsEmpty)
        {
            _writer?.Advance(text.Length);
        }
        else if (_writer is not null && !text.IsEmpty)
        {
            _writer.Write(text);
        }
        else if (IsInPool && _passedOn <= _destination.Length)
        {
            text.CopyTo(_destination.Slice((int)start));
        }

        return _passedOn;
    }

    /// <summary>The last <see cref="Flush"/> of a <see cref="Filling"/> output, as the span overloads report it.</summary>
    public OperationStatus Conclude(bool isAccepted, out int written)
    {
        var status = !isAccepted ? OperationStatus.InvalidData
            : Flush() <= _destination.Length ? OperationStatus.Done
            : OperationStatus.DestinationTooSmall;
        written = status == OperationStatus.Done ? (int)_passedOn : 0;
        return status;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Dispose()
    {
        if (_rented is not null)
        {
            Pool.Return(_rented, (long)Math.Max(_mostFilled, _filled) + MaxOverrun);
            _rented = null;
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void MakeRoom(long room, long wanted = 0)
    {
        if (_keeps)
        {
            var larger = Pool.Rent<TUnit>(_filled + room, Math.Max(2L * _span.Length, _expected + (_expected / 4L)));
            Text.CopyTo(larger);
            MoveTo(larger);
            return;
        }

        var high = TakeBackHigh();
        room += high == 0 ? 0 : 4;
        Flush();
        IsInPool = false;
        _span = _writer is null ? default : _writer.GetSpan();
        if (_span.Length < room)
        {
            MoveTo(_rented?.Length >= room ? _rented : Pool.Rent<TUnit>(room, Math.Max(wanted, SpareLength)));
        }

        if (high != 0)
        {
            AppendCharacter(high);
        }
    }

    private int InPlaceOfHalf(char half)
    {
        if (char.IsHighSurrogate(half))
        {
            (_high, _highEnd) = (half, _filled + 3);
            return 0xFFFD;
        }

        return TakeBackHigh() is not '\0' and var high ? char.ConvertToUtf32(high, half) : 0xFFFD;
    }

    private void MoveTo(TUnit[] array)
    {
        if (array != _rented)
        {
            Dispose();
        }

        _span = _rented = array;
        IsInPool = true;
    }
}
