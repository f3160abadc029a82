namespace TransducerGen.CompilerServices;

/// <summary>What a call applies to a whole text. It is one class, as a generic virtual method would cost more than most calls do.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Callee
{
    private readonly Kind _kind;

    // The name of a function, or the message of a rejection.
    private string _text = "";
    private TextTransducer? _transducer;
    private Table? _table;
    private Part? _mapping;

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

    /// <summary>A function of the definition.</summary>
    public static Callee Function(string name, TextTransducer transducer) => new(Kind.Function) { _text = name, _transducer = transducer };

    /// <summary>A table.</summary>
    /// <param name="keys">The rank of a key numbers its value.</param>
    /// <param name="packedValues">A count of values, each a count and its UTF-16 code units.</param>
    public static Callee Table(WordList keys, string packedValues) => new(Kind.Table) { _table = new(keys, packedValues) };

    /// <summary>A function of each character.</summary>
    public static Callee Mapped(Mapping mapping, int digits) => new(Kind.Mapping) { _mapping = new(0, mapping, digits) };

    /// <summary>Rejects every text.</summary>
    public static Callee Rejecting(string message) => new(Kind.Rejection) { _text = message };

    /// <param name="text">The argument.</param>
    /// <param name="output">Gets the result.</param>
    /// <param name="position">For the exception of a rejection; negative to give false instead.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal bool TryAppend<TUnit>(scoped ReadOnlySpan<TUnit> text, ref Output<TUnit> output, long position)
        where TUnit : unmanaged
    {
        switch (_kind)
        {
            case Kind.Table:
                _table!.AppendValue(text, ref output);
                return true;
            case Kind.FromHex or Kind.FromDec:
                output.AppendCharacter(Decoders.Number(text, radix: _kind == Kind.FromHex ? 16 : 10));
                return true;
            case Kind.FromUtf8:
                Decoders.AppendUtf8(text, ref output);
                return true;
            case Kind.Function:
                return TryRun(text, ref output, position);
            case Kind.Mapping:
                Replacements<TUnit>.AppendMapped(text, _mapping!, ref output);
                return true;
            default:
                return Reject(position);
        }
    }

    /// <summary>For one made by <see cref="Rejecting"/>: false if the position is negative, and otherwise an exception.</summary>
    internal bool Reject(long position) => position < 0 ? false : throw TransducerException.At(position, _text);

    private bool TryRun<TUnit>(scoped ReadOnlySpan<TUnit> text, ref Output<TUnit> output, long position)
        where TUnit : unmanaged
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
