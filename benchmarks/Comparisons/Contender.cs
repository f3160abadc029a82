using System.Buffers;
using System.Text;

namespace TransducerGen.Benchmarks;

internal delegate OperationStatus SpanTransform<T>(ReadOnlySpan<T> input, Span<T> destination, out int written);

/// <summary>One way to do a job on one input.</summary>
/// <param name="Run">Transforms every text once. This is what is timed.</param>
/// <param name="Results">The same work, giving its results for the check.</param>
internal sealed record Contender(string Name, Action Run, Func<IEnumerable<string>> Results)
{
    public static Contender OfStrings(string name, Input input, Func<string, string> transform) => new(
        name,
        () =>
        {
            foreach (var text in input.Texts)
            {
                transform(text);
            }
        },
        () => input.Texts.Select(transform));

    public static Contender OfSpans(string name, Input input, SpanTransform<char> transform) =>
        OfSpans(name, [.. input.Texts.Select(text => text.ToCharArray())], transform, units => new string(units));

    public static Contender OfUtf8(string name, Input input, SpanTransform<byte> transform) =>
        OfSpans(name, [.. input.Texts.Select(Encoding.UTF8.GetBytes)], transform, Encoding.UTF8.GetString);

    /// <summary>From memory to a stream that discards, so that the time is not that of a device.</summary>
    public static Contender OfStreams(string name, Input input, Action<Stream, Stream> transform)
    {
        var bytes = Encoding.UTF8.GetBytes(input.Texts.Single());
        return new(name, () => transform(new MemoryStream(bytes), Stream.Null), () =>
        {
            using var output = new MemoryStream();
            transform(new MemoryStream(bytes), output);
            return [Encoding.UTF8.GetString(output.ToArray())];
        });
    }

    private static Contender OfSpans<T>(string name, T[][] texts, SpanTransform<T> transform, Func<T[], string> decode)
    {
        var destination = GC.AllocateUninitializedArray<T>((10 * texts.Max(text => text.Length)) + 64);
        return new(
            name,
            () =>
            {
                foreach (var text in texts)
                {
                    transform(text, destination, out _);
                }
            },
            () => texts.Select(text => transform(text, destination, out var written) is var status && status == OperationStatus.Done
                ? decode(destination[..written])
                : throw new InvalidOperationException($"{name} gave {status}.")));
    }
}
