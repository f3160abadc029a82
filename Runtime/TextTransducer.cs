using System.Buffers;
using System.Diagnostics.CodeAnalysis;
using TransducerGen.CompilerServices;

namespace TransducerGen;

/// <summary>Any generated transducer. It keeps no state between calls, so threads can share it.</summary>
public abstract class TextTransducer
{
    private const int StackLength = 256;

    private int _maxHeldLength = TransducerRun<char>.NoLimit;

    private protected TextTransducer(LengthBound utf16Bound, LengthBound utf8Bound) => (Utf16Bound, Utf8Bound) = (utf16Bound, utf8Bound);

    internal LengthBound Utf16Bound { get; }

    internal LengthBound Utf8Bound { get; }

    /// <summary>Transforms a string. If nothing changes, the result is the same instance.</summary>
    /// <exception cref="TransducerException">The input is rejected.</exception>
    public virtual string Transform(string input) => ToText(Argument.NotNull(input).AsSpan(), input, throwIfRejected: true)!;

    /// <summary>Transforms text into a new string.</summary>
    /// <exception cref="TransducerException">The input is rejected.</exception>
    public string Transform(ReadOnlySpan<char> input) => ToText(input, original: null, throwIfRejected: true)!;

    /// <summary>Transforms text into a new string, unless it is rejected.</summary>
    /// <returns>False if the input is rejected.</returns>
    public bool TryTransform(ReadOnlySpan<char> input, [NotNullWhen(true)] out string? output) =>
        (output = ToText(input, original: null, throwIfRejected: false)) is not null;

    /// <summary>Transforms text into a span, without allocating. What the span holds past the result is unspecified.</summary>
    /// <returns>Done; or, with nothing counted as written, InvalidData if the input is rejected and else DestinationTooSmall.</returns>
    /// <exception cref="ArgumentException">The spans overlap.</exception>
    public virtual OperationStatus Transform(ReadOnlySpan<char> input, Span<char> destination, out int written) =>
        Fill(input, destination, out written);

    /// <inheritdoc cref="Transform(ReadOnlySpan{char}, Span{char}, out int)"/>
    public virtual OperationStatus Transform(ReadOnlySpan<byte> utf8, Span<byte> destination, out int written) =>
        Fill(utf8, destination, out written);

    /// <summary>Transforms text into a buffer writer, without allocating. The writer gets nothing if the input is rejected.</summary>
    /// <exception cref="TransducerException">The input is rejected.</exception>
    public void Transform(ReadOnlySpan<char> input, IBufferWriter<char> output) => Write(input, output);

    /// <inheritdoc cref="Transform(ReadOnlySpan{char}, IBufferWriter{char})"/>
    public void Transform(ReadOnlySpan<byte> utf8, IBufferWriter<byte> output) => Write(utf8, output);

    /// <summary>Transforms all that a reader gives into a writer. Both stay open.</summary>
    /// <exception cref="TransducerException">The input is rejected. Some text may have been written before.</exception>
    public void Transform(TextReader input, TextWriter output) =>
        Relays.Run(StartUtf16(), Argument.NotNull(input), Argument.NotNull(output));

    /// <summary>Transforms a stream of UTF-8. A leading byte-order mark is copied, and both streams stay open.</summary>
    /// <exception cref="TransducerException">The input is rejected. Some text may have been written before.</exception>
    public void Transform(Stream utf8Input, Stream utf8Output) =>
        Relays.Run(StartStream(), Argument.NotNull(utf8Input), Argument.NotNull(utf8Output));

    /// <inheritdoc cref="Transform(Stream, Stream)"/>
    public Task TransformAsync(Stream utf8Input, Stream utf8Output, CancellationToken cancellationToken = default) =>
        Relays.RunAsync(StartStream(), Argument.NotNull(utf8Input), Argument.NotNull(utf8Output), cancellationToken);

    /// <summary>
    /// A number of chars that is enough for the result of any input of the given length, or else <see cref="int.MaxValue"/>.
    /// </summary>
    public int GetMaxOutputLength(int inputLength) => Utf16Bound.For(inputLength);

    /// <summary>
    /// A number of bytes that is enough for the result of any input of the given length, or else <see cref="int.MaxValue"/>.
    /// </summary>
    public int GetMaxUtf8OutputLength(int inputLength) => Utf8Bound.For(inputLength);

    /// <summary>The exact number of chars in the result. It costs about as much as transforming does, and allocates nothing.</summary>
    /// <exception cref="TransducerException">The input is rejected.</exception>
    /// <exception cref="OverflowException">The number is past <see cref="int.MaxValue"/>.</exception>
    public int GetOutputLength(ReadOnlySpan<char> input) => Measure(input);

    /// <summary>The exact number of bytes in the result. It costs about as much as transforming does, and allocates nothing.</summary>
    /// <inheritdoc cref="GetOutputLength(ReadOnlySpan{char})"/>
    public int GetOutputLength(ReadOnlySpan<byte> utf8) => Measure(utf8);

    /// <summary>Starts on text that arrives in pieces.</summary>
    public TransducerRun<char> StartUtf16() => new(StartUtf16Pass(), _maxHeldLength);

    /// <summary>Starts on UTF-8 that arrives in pieces. A byte-order mark is a character like any other.</summary>
    public TransducerRun<byte> StartUtf8() => new(StartUtf8Pass(), _maxHeldLength);

    /// <summary>A writer that transforms all that it is given, as one input, into another. Disposing of it ends the input.</summary>
    /// <param name="inner">Gets the output, as soon as it is decided.</param>
    /// <param name="leaveOpen">Whether <paramref name="inner"/> outlives the writer.</param>
    public TextWriter CreateWriter(TextWriter inner, bool leaveOpen = false) =>
        new TransducerWriter(StartUtf16(), Argument.NotNull(inner), leaveOpen);

    /// <summary>
    /// A stream that transforms the UTF-8 that it is given, as one input, into another. Disposing of it ends the input.
    /// A leading byte-order mark is copied.
    /// </summary>
    /// <param name="inner">Gets the output, as soon as it is decided.</param>
    /// <param name="leaveOpen">Whether <paramref name="inner"/> outlives the stream.</param>
    /// <exception cref="ArgumentException"><paramref name="inner"/> cannot be written.</exception>
    public Stream CreateWriteStream(Stream inner, bool leaveOpen = false) => Argument.NotNull(inner).CanWrite
        ? new TransducerWriteStream(StartStream(), inner, leaveOpen)
        : throw new ArgumentException("The stream cannot be written.", nameof(inner));

    /// <summary>A stream that gives the result for another's UTF-8. A leading byte-order mark is copied.</summary>
    /// <param name="inner">Is read only when no output is at hand.</param>
    /// <param name="leaveOpen">Whether <paramref name="inner"/> outlives the stream.</param>
    /// <exception cref="ArgumentException"><paramref name="inner"/> cannot be read.</exception>
    public Stream CreateReadStream(Stream inner, bool leaveOpen = false) => Argument.NotNull(inner).CanRead
        ? new TransducerReadStream(StartStream(), inner, leaveOpen)
        : throw new ArgumentException("The stream cannot be read.", nameof(inner));

    /// <summary>
    /// The same transducer, for input from strangers. Its runs, writers, streams and stream overloads throw a
    /// <see cref="TransducerException"/> when they would hold back more than so many code units, and pass on none of them.
    /// </summary>
    /// <param name="maxHeldLength">In code units of the input; <see cref="int.MaxValue"/> for no limit.</param>
    public TextTransducer WithMaxHeldLength(int maxHeldLength)
    {
        var limited = (TextTransducer)MemberwiseClone();
        limited._maxHeldLength = maxHeldLength >= 0
            ? maxHeldLength
            : throw new ArgumentOutOfRangeException(nameof(maxHeldLength), maxHeldLength, "A length cannot be negative.");
        return limited;
    }

    /// <summary>Adds the result for a whole input. After a rejection the output may hold a part of it.</summary>
    internal abstract bool TryAppend(ReadOnlySpan<char> input, ref Output<char> output, bool throwIfRejected);

    /// <inheritdoc cref="TryAppend(ReadOnlySpan{char}, ref Output{char}, bool)"/>
    internal abstract bool TryAppend(ReadOnlySpan<byte> input, ref Output<byte> output, bool throwIfRejected);

    /// <summary>The same, but it may write nothing if the result is the input.</summary>
    internal virtual StageResult AppendIfChanged(ReadOnlySpan<char> input, ref Output<char> output, bool throwIfRejected) =>
        TryAppend(input, ref output, throwIfRejected) ? StageResult.Written : StageResult.Rejected;

    internal abstract Pass<char> StartUtf16Pass();

    internal abstract Pass<byte> StartUtf8Pass();

    /// <summary>For callers that are generic in the code unit. A generic virtual method would cost more than a short input does.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal unsafe bool TryAppend<TUnit>(scoped ReadOnlySpan<TUnit> input, ref Output<TUnit> output, bool throwIfRejected)
    {
#pragma warning disable CS8500, CS9080 // An Output lives on the stack, the cast only names its type, and it never keeps the input.
        fixed (Output<TUnit>* same = &output)
        {
            return typeof(TUnit) == typeof(char)
                ? TryAppend(Units.Named<TUnit, char>(input), ref *(Output<char>*)same, throwIfRejected)
                : TryAppend(Units.Named<TUnit, byte>(input), ref *(Output<byte>*)same, throwIfRejected);
        }
#pragma warning restore CS8500, CS9080
    }

    /// <inheritdoc cref="TryAppend{TUnit}"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal unsafe StageResult AppendIfChanged<TUnit>(scoped ReadOnlySpan<TUnit> input, ref Output<TUnit> output, bool throwIfRejected)
    {
#pragma warning disable CS8500, CS9080 // As above.
        fixed (Output<TUnit>* same = &output)
        {
            if (typeof(TUnit) == typeof(char))
            {
                return AppendIfChanged(Units.Named<TUnit, char>(input), ref *(Output<char>*)same, throwIfRejected);
            }

            var isAccepted = TryAppend(Units.Named<TUnit, byte>(input), ref *(Output<byte>*)same, throwIfRejected);
            return isAccepted ? StageResult.Written : StageResult.Rejected;
        }
#pragma warning restore CS8500, CS9080
    }

    /// <param name="input">The text to transform.</param>
    /// <param name="original">The string that it is, if it is one.</param>
    /// <param name="throwIfRejected">If false, a rejection gives null.</param>
    private protected virtual string? ToText(ReadOnlySpan<char> input, string? original, bool throwIfRejected)
    {
        var output = Output<char>.Keeping(stackalloc char[StackLength], expected: input.Length);
        try
        {
            return TryAppend(input, ref output, throwIfRejected) ? Moves.StringOf(output.Text, original) : null;
        }
        finally
        {
            output.Dispose();
        }
    }

    private protected OperationStatus Fill<TUnit>(ReadOnlySpan<TUnit> input, Span<TUnit> destination, out int written)
    {
        Overlaps.Refuse(input, destination);
        var output = Output<TUnit>.Filling(destination);
        try
        {
            return output.Conclude(TryAppend<TUnit>(input, ref output, throwIfRejected: false), out written);
        }
        finally
        {
            output.Dispose();
        }
    }

    private TransducerRun<byte> StartStream() => new(new ByteOrderMarkPass(StartUtf8Pass()), _maxHeldLength);

    private int Measure<TUnit>(ReadOnlySpan<TUnit> input)
    {
        var output = Output<TUnit>.Filling(default);
        try
        {
            TryAppend<TUnit>(input, ref output, throwIfRejected: true);
            return checked((int)output.Flush());
        }
        finally
        {
            output.Dispose();
        }
    }

    // No size is asked for, as a writer of fixed size may refuse a guess although the result would fit.
    // Nothing is committed before the input is accepted, so what outgrows the writer's span waits in the pool.
    private void Write<TUnit>(ReadOnlySpan<TUnit> input, IBufferWriter<TUnit> output)
    {
        var offered = Argument.NotNull(output).GetSpan();
        var result = Output<TUnit>.Keeping(Overlaps.Exist(input, offered) ? default : offered, expected: input.Length);
        try
        {
            TryAppend<TUnit>(input, ref result, throwIfRejected: true);
            if (result.IsInPool)
            {
                output.Write(result.Text);
            }
            else
            {
                output.Advance(result.Text.Length);
            }
        }
        finally
        {
            result.Dispose();
        }
    }
}
