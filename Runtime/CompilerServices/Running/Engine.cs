namespace TransducerGen.CompilerServices;

/// <summary>
/// One form of a transducer for one encoding. Generated code derives from it, and every public overload drives it.
/// Like all of this namespace, it trusts its caller with offsets and is not for use by hand.
/// </summary>
/// <typeparam name="TUnit"><see cref="char"/> for UTF-16, <see cref="byte"/> for UTF-8.</typeparam>
/// <typeparam name="TRegisters">The offsets and counts that stand for the machine's registers.</typeparam>
/// <param name="rejections">How to explain a rejection; null if the machine accepts every input.</param>
/// <param name="isOnePass">Whether it can be given its input in pieces.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract partial class Engine<TUnit, TRegisters>(Rejections? rejections, bool isOnePass)
    where TRegisters : struct
{
    /// <summary>How far past the output that it reports an engine may have written, unless it ran out of room.</summary>
    internal const int MaxOverrun = 1024;

    internal Rejections? Rejections { get; } = rejections;

    internal bool IsOnePass { get; } = isOnePass;

    /// <summary>Runs from where the cursor stands until the run ends or cannot go on. The input never ends inside a character.</summary>
    protected internal abstract Outcome Run(
        ref TUnit input, int length, ref TUnit output, int capacity, ref Cursor<TRegisters> cursor, ref Scratch<TUnit> scratch);

    /// <summary>
    /// The length of a start of the input that is its own output and leaves the machine as it began, so that a run may begin after it.
    /// If that is the whole input, the input is accepted. It is negative if the machine has no such test.
    /// </summary>
    protected internal virtual int SkipUnchanged(ref TUnit input, int length) => LeavesUnchanged(ref input, length) ? length : -1;

    /// <summary>Names the pieces of the input that registers hold in the cursor's state.</summary>
    protected internal virtual void ListHeldText(ref Cursor<TRegisters> cursor, HeldText held)
    {
    }

    /// <summary>Points the registers at the place to which their pieces of the input were moved.</summary>
    protected internal virtual void FollowHeldText(ref Cursor<TRegisters> cursor, HeldText held)
    {
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal Outcome Run(ReadOnlySpan<TUnit> input, Span<TUnit> output, ref Cursor<TRegisters> cursor, ref Scratch<TUnit> scratch) =>
        Run(
            ref MemoryMarshal.GetReference(input),
            input.Length,
            ref MemoryMarshal.GetReference(output),
            output.Length,
            ref cursor,
            ref scratch);

    /// <summary>Runs to the end of the input, enlarging the output as needed.</summary>
    internal Outcome RunToEnd(
        ReadOnlySpan<TUnit> input, ref OutputBuffer<TUnit> output, ref Cursor<TRegisters> cursor, ref Scratch<TUnit> scratch)
    {
        Outcome outcome;
        while ((outcome = Run(input, output.Span, ref cursor, ref scratch)) == Outcome.NeedsRoom)
        {
            output.Grow(keep: cursor.Written);
        }

        return outcome;
    }

    // A machine that accepts every input can still get stuck if it finds other text on its way back.
    internal TransducerException Explain(ReadOnlySpan<TUnit> input, in Cursor<TRegisters> cursor) =>
        Rejections?.Explain(input, cursor.Position, cursor.State) ?? new("The input was changed while it was read.", cursor.Position);
}
