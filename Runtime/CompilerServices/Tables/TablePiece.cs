namespace TransducerGen.CompilerServices;

/// <summary>A piece of text, for the output or for one end of a rope.</summary>
internal sealed class TablePiece<TUnit>
{
    // Literals are padded to this length, so that a short one is a single move.
    private const int ShortLength = 16;

    private readonly Kind _kind;
    private readonly TUnit[] _text = [];
    private readonly int _textLength;
    private readonly TableSum _times;
    private readonly Mapping _mapping;
    private readonly int _digits;
    private readonly int _startSlot;
    private readonly int _endSlot;
    private readonly int _rope;

    /// <summary>Reads the kind, and then what that kind needs.</summary>
    public TablePiece(PackedNumbers numbers, (TUnit[] Units, int Length)[] literals)
    {
        _kind = (Kind)numbers.Read();
        if (_kind is Kind.Literal or Kind.Repeat)
        {
            (_text, _textLength) = literals[numbers.Read()];
            _times = _kind == Kind.Repeat ? new(numbers) : default;
        }
        else if (_kind == Kind.Slice)
        {
            (_mapping, _digits, _startSlot, _endSlot) = ((Mapping)numbers.Read(), numbers.Read(), numbers.Read(), numbers.Read());
        }
        else if (_kind != Kind.Nothing)
        {
            _rope = numbers.Read();
        }
    }

    private enum Kind
    {
        Literal,
        Repeat,
        Slice,
        KeptRope,
        MovedRope,

        /// <summary>Empties the rope that it is added to.</summary>
        Nothing,
    }

    /// <summary>Reads a count of UTF-16 units, and then those.</summary>
    public static (TUnit[] Units, int Length) ReadLiteral(PackedNumbers numbers)
    {
        var text = new char[numbers.Read()];
        for (var i = 0; i < text.Length; i++)
        {
            text[i] = (char)numbers.Read();
        }

        var units = Units.Encode<TUnit>(new(text));
        var length = units.Length;
        Array.Resize(ref units, Math.Max(length, ShortLength));
        return (units, length);
    }

    /// <returns>How much of the output is then filled, or -1 if there is too little room.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Write(ref TUnit input, ref TUnit output, int written, int capacity, ref TableRegisters registers, ref Scratch<TUnit> scratch)
    {
        if (_kind == Kind.Literal && _textLength <= ShortLength && capacity - written >= ShortLength)
        {
            Copy.Fixed(ref Units.First(_text), ref Units.Add(ref output, written), ShortLength);
            return written + _textLength;
        }

        return WriteAny(ref input, ref output, written, capacity - written, ref registers, ref scratch);
    }

    public void AddTo(Ropes<TUnit> ropes, int rope, Side side, ref TUnit input, ref TableRegisters registers)
    {
        var (start, end) = ((int)registers[_startSlot], (int)registers[_endSlot]);
        switch (_kind)
        {
            case Kind.Literal:
                ropes.Add(rope, side, ref _text[0], 0, _textLength);
                break;
            case Kind.Repeat:
                ropes.AddRepeated(rope, side, ref _text[0], _textLength, _times.In(ref registers));
                break;
            case Kind.Slice when _mapping == Mapping.Identity:
                ropes.Add(rope, side, ref input, start, end);
                break;
            case Kind.Slice:
                ropes.AddMapped(rope, side, _mapping, _digits, ref input, start, end);
                break;
            case Kind.Nothing:
                ropes.Clear(rope);
                break;
            default:
                ropes.Join(rope, side, _rope, keepSource: _kind == Kind.KeptRope);
                break;
        }
    }

    private int WriteAny(ref TUnit input, ref TUnit output, int written, int room, ref TableRegisters registers, ref Scratch<TUnit> scratch)
    {
        var (start, end) = ((int)registers[_startSlot], (int)registers[_endSlot]);
        switch (_kind)
        {
            case Kind.Literal:
                return _textLength > room ? -1 : Put.Exactly(ref output, written, ref _text[0], 0, _textLength);
            case Kind.Repeat:
                var times = _times.In(ref registers);
                return times * _textLength > room ? -1 : Put.Repeated(ref output, written, ref _text[0], _textLength, times);
            case Kind.Slice when Mappings.MaxLength(_mapping, _digits, end - start) > room:
                return -1;
            case Kind.Slice:
                return _mapping == Mapping.Identity
                    ? Put.Exactly(ref output, written, ref input, start, end)
                    : Mappings.PutSlice(ref output, written, _mapping, _digits, ref input, start, end);
            default:
                return scratch.Ropes.Length(_rope) > room ? -1 : scratch.Ropes.Put(ref output, written, _rope);
        }
    }
}
