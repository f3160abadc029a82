namespace TransducerGen.CompilerServices;

/// <summary>What a call applies to a whole text. It is one class, as a generic virtual method would cost more than most calls do.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Callee
{
    private const int MappedStep = 256;

    private readonly Kind _kind;

    // The name of a function, or the message of a rejection.
    private string _text = "";
    private TextTransducer? _transducer;
    private Table? _table;
    private Mapping _mapping;
    private int _digits;

    private Callee(Kind kind) => _kind = kind;

    private enum Kind
    {
        Table,
        FromHex,
        FromDec,
        FromUtf8,
        Function,
        Mapping,
        Rejection,
    }

    /// <summary><c>fromhex</c></summary>
    public static Callee FromHex { get; } = new(Kind.FromHex);

    /// <summary><c>fromdec</c></summary>
    public static Callee FromDec { get; } = new(Kind.FromDec);

    /// <summary><c>fromutf8</c></summary>
    public static Callee FromUtf8 { get; } = new(Kind.FromUtf8);

    internal bool CanReject => _kind is Kind.Function or Kind.Rejection;

    private int Radix => _kind == Kind.FromHex ? 16 : 10;

    /// <summary>A function of the definition.</summary>
    public static Callee Function(string name, TextTransducer transducer) => new(Kind.Function) { _text = name, _transducer = transducer };

    /// <summary>A table.</summary>
    /// <param name="keys">The rank of a key numbers its value.</param>
    /// <param name="packedValues">A count of values, each a count and its UTF-16 code units.</param>
    public static Callee Table(WordList keys, string packedValues) => new(Kind.Table) { _table = new(keys, packedValues) };

    /// <summary>A function of each character.</summary>
    public static Callee Mapped(Mapping mapping, int digits) => new(Kind.Mapping) { _mapping = mapping, _digits = digits };

    /// <summary>Rejects every text.</summary>
    public static Callee Rejecting(string message) => new(Kind.Rejection) { _text = message };

    /// <summary>For one that cannot reject. It gives up where it would need more than the room, or a half of a pair in UTF-8.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void Fill<TUnit, TEnds>(scoped ref TUnit text, int length, ref Room<TUnit, TEnds> room)
        where TEnds : struct
    {
        if (_kind == Kind.Table)
        {
            ref var value = ref _table!.ValueOf(ref text, length, out var valueLength);
            room.Put(ref value, valueLength, readable: Unsafe.AreSame(ref value, ref text) ? 0 : Moves.Short);
        }
        else if (_kind == Kind.FromUtf8 && Decoders.MaxUtf8Length(length) <= room.Left)
        {
            room.Advance(Decoders.PutUtf8(ref text, length, ref room.Next));
        }
        else if (PutOther(ref text, length, ref room.Next, room.Left) is >= 0 and var written)
        {
            room.Advance(written);
        }
        else
        {
            room.GiveUp();
        }
    }

    /// <param name="text">The argument.</param>
    /// <param name="output">Gets the result.</param>
    /// <param name="position">For the exception of a rejection; negative to give false instead.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal bool TryAppend<TUnit>(scoped ReadOnlySpan<TUnit> text, ref Output<TUnit> output, long position)
    {
        ref var first = ref MemoryMarshal.GetReference(text);
        switch (_kind)
        {
            case Kind.Table:
                ref var value = ref _table!.ValueOf(ref first, text.Length, out var length);
                output.Reserve(length);
                Moves.Exactly(ref value, ref MemoryMarshal.GetReference(output.Free), length);
                output.Advance(length);
                return true;
            case Kind.FromHex or Kind.FromDec:
                output.AppendCharacter(Decoders.Number(ref first, text.Length, Radix));
                return true;
            case Kind.FromUtf8:
                output.Reserve(Decoders.MaxUtf8Length(text.Length));
                output.Advance(Decoders.PutUtf8(ref first, text.Length, ref MemoryMarshal.GetReference(output.Free)));
                return true;
            case Kind.Function:
                return TryRun(text, ref output, position);
            case Kind.Mapping:
                AppendMapped(ref first, text.Length, ref output);
                return true;
            default:
                return Reject(position);
        }
    }

    /// <summary>For one made by <see cref="Rejecting"/>: false if the position is negative, and otherwise an exception.</summary>
    internal bool Reject(long position) => position < 0 ? false : throw TransducerException.At(position, _text);

    private int PutOther<TUnit>(ref TUnit text, int length, ref TUnit output, int room)
    {
        if (_kind == Kind.Mapping)
        {
            var fits = Mappings.MaxLength(_mapping, _digits, length) < room;
            return fits ? Mappings.PutSlice(ref output, 0, _mapping, _digits, ref text, 0, length) : -1;
        }

        if (_kind == Kind.FromUtf8 || room < 4)
        {
            return -1;
        }

        var value = Decoders.Number(ref text, length, Radix);
        return typeof(TUnit) == typeof(byte) && (value & ~0x7FF) == 0xD800 ? -1 : Put.CodePoint(ref output, 0, value);
    }

    // In steps, so that the room which it asks for stays small.
    private void AppendMapped<TUnit>(scoped ref TUnit text, int length, ref Output<TUnit> output)
    {
        for (int start = 0, end; start < length; start = end)
        {
            end = length - start <= MappedStep ? length : Character.WholeLength(ref text, start + MappedStep, length);
            output.Reserve(Mappings.MaxLength(_mapping, _digits, end - start) + 1);
            output.Advance(Mappings.PutSlice(ref MemoryMarshal.GetReference(output.Free), 0, _mapping, _digits, ref text, start, end));
        }
    }

    private bool TryRun<TUnit>(scoped ReadOnlySpan<TUnit> text, ref Output<TUnit> output, long position)
    {
        try
        {
            return _transducer!.TryAppend<TUnit>(text, ref output, throwIfRejected: position >= 0);
        }
        catch (TransducerException rejection) when (rejection.Cause is not null)
        {
            throw rejection.Within($"the function '{_text}'", position);
        }
    }
}
