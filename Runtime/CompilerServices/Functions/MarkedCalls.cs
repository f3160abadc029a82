namespace TransducerGen.CompilerServices;

/// <summary>
/// Makes the calls that a machine has marked in its output. A mark is U+0010 and then two letters from U+0040 on that number a call,
/// or <c>)</c> to end its argument, or <c>!</c> for that character itself. Released libraries write these, so they never change.
/// </summary>
internal sealed class MarkedCalls(Callee[] callees) : TextTransducer(default, default)
{
    public const int Escape = 0x10;
    public const int Close = ')';
    public const int FirstLetter = 0x40;

    private const int Letters = 64;
    private const int ArgumentLength = 128;
    private const int MaxDepth = 32;

    /// <summary>Writes a text in which every call is closed. False if a call rejects quietly.</summary>
    /// <param name="text">The marked text.</param>
    /// <param name="offset">Of the text in the whole; <see cref="long.MinValue"/> to reject quietly.</param>
    /// <param name="output">Gets the result.</param>
    public bool TryExpand<TUnit>(scoped ReadOnlySpan<TUnit> text, long offset, ref Output<TUnit> output) =>
        Expand(text, start: 0, offset, depth: 0, ref output) >= 0;

    public static int NextMark<TUnit>(ReadOnlySpan<TUnit> text, int start)
    {
        var found = typeof(TUnit) == typeof(char)
            ? Units.Named<TUnit, char>(text.Slice(start)).IndexOf((char)Escape)
            : Units.Named<TUnit, byte>(text.Slice(start)).IndexOf((byte)Escape);
        return found < 0 ? text.Length : start + found;
    }

    /// <summary>The unit at an offset, or else <see cref="Close"/>: input that another thread changes can break the marks.</summary>
    public static int UnitAt<TUnit>(ReadOnlySpan<TUnit> text, int at) =>
        at < text.Length ? Units.At(ref MemoryMarshal.GetReference(text), at) : Close;

    internal override bool TryAppend(ReadOnlySpan<char> input, ref Output<char> output, bool throwIfRejected) =>
        TryExpand(input, throwIfRejected ? 0 : long.MinValue, ref output);

    internal override bool TryAppend(ReadOnlySpan<byte> input, ref Output<byte> output, bool throwIfRejected) =>
        TryExpand(input, throwIfRejected ? 0 : long.MinValue, ref output);

    internal override StageResult AppendIfChanged(ReadOnlySpan<char> input, ref Output<char> output, bool throwIfRejected) =>
        NextMark(input, 0) == input.Length ? StageResult.Unchanged : base.AppendIfChanged(input, ref output, throwIfRejected);

    internal override Pass<char> StartUtf16Pass() => new MarkedCallsPass<char>(this);

    internal override Pass<byte> StartUtf8Pass() => new HalfKeepingPass(new MarkedCallsPass<byte>(this));

    /// <summary>Writes up to the end of the argument or the text, and gives the offset after that; -1 for a rejection.</summary>
    private int Expand<TUnit>(scoped ReadOnlySpan<TUnit> text, int start, long offset, int depth, ref Output<TUnit> output)
    {
        while (start >= 0 && start < text.Length)
        {
            var mark = NextMark(text, start);
            var kind = UnitAt(text, mark + 1);
            output.Append(text.Slice(start, mark - start + (kind is not Close and < FirstLetter ? 1 : 0)));
            if (kind == Close)
            {
                return mark + 2;
            }

            start = kind < FirstLetter ? mark + 2 : Call(text, mark, offset, depth, ref output);
        }

        return start;
    }

    private int Call<TUnit>(scoped ReadOnlySpan<TUnit> text, int mark, long offset, int depth, ref Output<TUnit> output)
    {
        var (number, start) = (((UnitAt(text, mark + 1) - FirstLetter) * Letters) + UnitAt(text, mark + 2) - FirstLetter, mark + 3);
        if ((uint)number >= (uint)callees.Length || start > text.Length || depth > MaxDepth)
        {
            throw new TransducerException("The input was changed while it was read.", 0);
        }

        var end = NextMark(text, start);
        return UnitAt(text, end + 1) != Close ? CallOnExpanded(callees[number], text, start, offset, depth, ref output)
            : callees[number].TryAppend(text.Slice(start, end - start), ref output, offset + mark) ? end + 2
            : -1;
    }

    private unsafe int CallOnExpanded<TUnit>(
        Callee callee, scoped ReadOnlySpan<TUnit> text, int start, long offset, int depth, ref Output<TUnit> output)
    {
        var stack = stackalloc char[ArgumentLength];
        var argument = Output<TUnit>.Keeping(new(stack, ArgumentLength));
        try
        {
            var end = Expand(text, start, offset, depth + 1, ref argument);
            return end >= 0 && callee.TryAppend<TUnit>(argument.Text, ref output, offset + start) ? end : -1;
        }
        finally
        {
            argument.Dispose();
        }
    }
}
