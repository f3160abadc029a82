using System.Buffers;

namespace TransducerGen.Generator.Tests.Harness;

internal delegate OperationStatus SpanTransform<T>(ReadOnlySpan<T> input, Span<T> destination, out int written);

internal delegate bool TryTransform(ReadOnlySpan<char> input, out string? output);

/// <summary>The members that differ only in their code unit.</summary>
internal sealed record SpanMembers<T>(
    SpanTransform<T> ToSpan, Action<ReadOnlySpan<T>, IBufferWriter<T>> ToWriter, Func<int, int> MaxLength);

/// <summary>The generated members of one compiled host.</summary>
internal sealed class Transducer(Job job, Type host)
{
    public Job Job { get; } = job;

    public TextTransducer Instance => (TextTransducer)host.GetProperty(nameof(Instance))!.GetValue(null)!;

    public Func<ReadOnlySpan<char>, string> FromSpan { get; } = Bind<Func<ReadOnlySpan<char>, string>>(host);

    public Func<string, string> FromString { get; } = Bind<Func<string, string>>(host);

    public TryTransform Try { get; } = Bind<TryTransform>(host, "TryTransform");

    public SpanMembers<char> Utf16 { get; } = BindSpans<char>(host, "GetMaxOutputLength");

    public SpanMembers<byte> Utf8 { get; } = BindSpans<byte>(host, "GetMaxUtf8OutputLength");

    public Action<TextReader, TextWriter> FromReader { get; } = Bind<Action<TextReader, TextWriter>>(host);

    public Action<Stream, Stream> FromStream { get; } = Bind<Action<Stream, Stream>>(host);

    public Func<Stream, Stream, CancellationToken, Task> FromStreamAsync { get; } =
        Bind<Func<Stream, Stream, CancellationToken, Task>>(host, "TransformAsync");

    private static SpanMembers<T> BindSpans<T>(Type host, string maxLength) =>
        new(Bind<SpanTransform<T>>(host), Bind<Action<ReadOnlySpan<T>, IBufferWriter<T>>>(host), Bind<Func<int, int>>(host, maxLength));

    private static T Bind<T>(Type host, string name = "Transform")
        where T : Delegate =>
        host.GetMethod(name, [.. typeof(T).GetMethod("Invoke")!.GetParameters().Select(parameter => parameter.ParameterType)])!
            .CreateDelegate<T>();
}
