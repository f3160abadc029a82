using System.Buffers;
using System.Diagnostics.CodeAnalysis;

namespace TransducerGen.CompilerServices;

/// <summary>A transducer that runs as a machine. Its engines are properties, so that none is built before it is used.</summary>
/// <typeparam name="TRegisters">The offsets and counts that stand for the machine's registers.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class MachineTransducer<TRegisters> : TextTransducer
    where TRegisters : struct
{
    /// <summary>Takes the bounds on the length of the output.</summary>
    [SuppressMessage("ApiDesign", "RS0022", Justification = "The base class has no protected members to expose.")]
    protected MachineTransducer(LengthBound utf16Bound, LengthBound utf8Bound)
        : base(utf16Bound, utf8Bound)
    {
    }

    /// <summary>The engine for UTF-16.</summary>
    protected abstract Engine<char, TRegisters> Utf16Engine { get; }

    /// <summary>The engine for UTF-8.</summary>
    protected abstract Engine<byte, TRegisters> Utf8Engine { get; }

    /// <summary>Another form of the same function, if that is better at input in pieces.</summary>
    protected virtual TextTransducer? ForStreams => null;

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public sealed override string Transform(string input) => Strings.Transform(Utf16Engine, input);

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public sealed override OperationStatus Transform(ReadOnlySpan<char> input, Span<char> destination, out int written) =>
        Spans.Transform(Utf16Engine, input, destination, out written);

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public sealed override OperationStatus Transform(ReadOnlySpan<byte> utf8, Span<byte> destination, out int written) =>
        Spans.Transform(Utf8Engine, utf8, destination, out written);

    internal sealed override bool TryAppend(ReadOnlySpan<char> input, ref Output<char> output, bool throwIfRejected) =>
        TryAppend(Utf16Engine, input, ref output, throwIfRejected);

    internal sealed override bool TryAppend(ReadOnlySpan<byte> input, ref Output<byte> output, bool throwIfRejected) =>
        TryAppend(Utf8Engine, input, ref output, throwIfRejected);

    internal sealed override StageResult AppendIfChanged(ReadOnlySpan<char> input, ref Output<char> output, bool throwIfRejected) =>
        Utf16Engine.SkipUnchanged(ref MemoryMarshal.GetReference(input), input.Length) == input.Length ? StageResult.Unchanged
        : TryAppend(Utf16Engine, input, ref output, throwIfRejected) ? StageResult.Written
        : StageResult.Rejected;

    internal sealed override Pass<char> StartUtf16Pass() => ForStreams?.StartUtf16Pass() ?? new MachinePass<char, TRegisters>(Utf16Engine);

    internal sealed override Pass<byte> StartUtf8Pass() => ForStreams?.StartUtf8Pass() ?? new MachinePass<byte, TRegisters>(Utf8Engine);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private protected sealed override string? ToText(ReadOnlySpan<char> input, string? original, bool throwIfRejected) =>
        throwIfRejected ? Strings.Transform(Utf16Engine, input) : Strings.TransformOrNull(Utf16Engine, input);

    private static bool TryAppend<TUnit>(
        Engine<TUnit, TRegisters> engine, ReadOnlySpan<TUnit> input, ref Output<TUnit> output, bool throwIfRejected)
    {
        Cursor<TRegisters>.Start(out var cursor);
        Scratch<TUnit> scratch = default;
        try
        {
            var isAccepted = MachinePass<TUnit, TRegisters>.Drive(engine, input, ref output, ref cursor, ref scratch) == Outcome.Accepted;
            return isAccepted || !throwIfRejected ? isAccepted : throw engine.Explain(input, cursor);
        }
        finally
        {
            scratch.Release();
        }
    }
}
